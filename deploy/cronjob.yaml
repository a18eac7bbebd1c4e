# A nightly run. Set the image (twice), the volume claim (twice) and the sizes, then:
#   kubectl apply --namespace NAME -f deploy/rbac.yaml -f deploy/cronjob.yaml
# The Job's own pod is the driver. So the Job fails when the run does, its log has the summary, and
# deleting it deletes the executors.
apiVersion: v1
kind: ConfigMap
metadata:
  name: branchwise
data:
  spark-defaults.conf: |
    spark.master                      k8s://https://kubernetes.default.svc
    spark.submit.deployMode           client
    spark.driver.host                 ${env:POD_IP}
    spark.kubernetes.driver.pod.name  ${env:POD_NAME}
    spark.kubernetes.namespace        ${env:POD_NAMESPACE}
    spark.kubernetes.container.image  registry.example.org/branchwise:1.1.0

    spark.kubernetes.executor.volumes.persistentVolumeClaim.data.options.claimName  branchwise-data
    spark.kubernetes.executor.volumes.persistentVolumeClaim.data.mount.path         /data

    spark.driver.memory                   2g
    spark.executor.cores                  4
    spark.executor.memory                 16g
    spark.dynamicAllocation.enabled       true
    spark.dynamicAllocation.maxExecutors  8
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: branchwise
spec:
  schedule: "0 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A second attempt would repeat a run that --fail-on has failed on purpose.
      backoffLimit: 0
      template:
        spec:
          serviceAccountName: branchwise
          restartPolicy: Never
          containers:
            - name: driver
              image: registry.example.org/branchwise:1.1.0
              args: [/opt/branchwise/jobs/nightly, /data/corpus, --output, /data/out]
              env:
                - name: BRANCHWISE_CLUSTER
                  value: kubernetes
                - name: SPARK_CONF_DIR
                  value: /etc/branchwise
                - name: POD_IP
                  valueFrom: {fieldRef: {fieldPath: status.podIP}}
                - name: POD_NAME
                  valueFrom: {fieldRef: {fieldPath: metadata.name}}
                - name: POD_NAMESPACE
                  valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
              # For s3a:// paths: a Secret with AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
              envFrom:
                - secretRef: {name: branchwise, optional: true}
              resources:
                requests: {cpu: "1", memory: 3Gi}
                limits: {memory: 3Gi}
              volumeMounts:
                - {name: settings, mountPath: /etc/branchwise}
                - {name: data, mountPath: /data}
          volumes:
            - name: settings
              configMap: {name: branchwise}
            # Every pod mounts it, so it must be ReadWriteMany, and writable by user 185.
            - name: data
              persistentVolumeClaim: {claimName: branchwise-data}
