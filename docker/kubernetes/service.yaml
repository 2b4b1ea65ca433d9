apiVersion: v1
kind: Service
metadata:
  name: headrace
spec:
  selector:
    app.kubernetes.io/name: headrace
  ports:
    - name: http
      port: 9200
      targetPort: http
