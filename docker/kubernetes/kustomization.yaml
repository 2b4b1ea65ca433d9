# kubectl apply -k docker/kubernetes, once the image and the secret are there: see docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - deployment.yaml
  - service.yaml
  - scaling.yaml

images:
  - name: headrace
    newName: registry.example.com/headrace
    newTag: latest

# Any setting can go here. A change restarts the pods, one at a time.
configMapGenerator:
  - name: headrace
    literals:
      - HEADRACE_BACKEND=https://elasticsearch:9200
