# The job for the Flink Kubernetes Operator. Set the image and the brokers; see docs/deploying.md.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: turnwise-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: turnwise
spec:
  image: registry.example.com/turnwise:0.1.0
  # A tag that is pushed again would otherwise never reach a node that has it.
  imagePullPolicy: Always
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.dir: file:///var/lib/turnwise/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/turnwise/savepoints
    # With a place for a changelog, a checkpoint writes only what has changed.
    state.changelog.storage: filesystem
    state.changelog.dstl.dfs.base-path: file:///var/lib/turnwise/changelog
    state.changelog.dstl.dfs.upload.timeout: 1min
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/turnwise/recovery
    web.submit.enable: "false"
    web.cancel.enable: "false"
    # With upgradeMode last-state the operator would set five minutes.
    execution.checkpointing.interval: 1s
    # Only RocksDB uses managed memory, which would take half of the heap's share.
    taskmanager.memory.managed.size: 128m
    kubernetes.operator.job.restart.failed: "true"
  jobManager:
    resource:
      cpu: 1
      memory: 2048m
  taskManager:
    resource:
      cpu: 2
      memory: 4096m
  podTemplate:
    spec:
      securityContext:
        # The image's flink group, so that the job may write to the volume.
        fsGroup: 9999
      initContainers:
        # Most ReadWriteMany volumes ignore fsGroup. Those that forbid chown decide the owner themselves.
        - name: own-state
          image: busybox:1.37
          command: [sh, -c, "chown 9999:9999 /var/lib/turnwise || true"]
          volumeMounts:
            - name: state
              mountPath: /var/lib/turnwise
      containers:
        - name: flink-main-container
          volumeMounts:
            - name: state
              mountPath: /var/lib/turnwise
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: turnwise-state
  job:
    jarURI: local:///opt/flink/usrlib/turnwise-job.jar
    entryClass: dev.turnwise.job.JobMain
    args: [--resume, --bootstrap-servers, "kafka:9092"]
    parallelism: 2
    # A change to this file stops the job with a savepoint, and goes on with the same speakers.
    upgradeMode: savepoint
