apiVersion: apps/v1
kind: Deployment
metadata:
  name: headrace
spec:
  # The number of replicas is the autoscaler's: see scaling.yaml.
  selector:
    matchLabels:
      app.kubernetes.io/name: headrace
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: headrace
    spec:
      # The pause before SIGTERM, then --drain-timeout, and some to spare.
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      # Otherwise the Service puts variables named HEADRACE_* among the settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: headrace
      containers:
        - name: headrace
          image: headrace
          args:
            - serve
            # Every instance has the same pipelines, and none needs a disk of its own.
            - --registry=cluster
            - --workers=2
            - --drain-timeout=25s
            # Shippers keep their connections, so a new pod would otherwise get no work.
            - --max-connection-age=2m
            - --backend-api-key-file=/secrets/api-key
            - --backend-ca=/secrets/ca.crt
          envFrom:
            - configMapRef:
                name: headrace
          ports:
            - name: http
              containerPort: 9200
          resources:
            requests:
              cpu: '1'
              memory: 1Gi
            # Headrace sizes its own limits from this one. CPU has none, as throttling would count against --step-timeout.
            limits:
              memory: 1Gi
          startupProbe:
            httpGet:
              path: /_headrace/live
              port: http
            periodSeconds: 1
            failureThreshold: 60
          # It says nothing about the cluster, so an outage there restarts no pod.
          livenessProbe:
            httpGet:
              path: /_headrace/live
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /_headrace/ready
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # New connections go on arriving until every node has learnt that the pod is leaving.
            preStop:
              exec:
                command: [sleep, '10']
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: data
              mountPath: /data
            - name: secrets
              mountPath: /secrets
              readOnly: true
      volumes:
        - name: data
          emptyDir: {}
        - name: secrets
          secret:
            secretName: headrace
