# Kafka, and the job on a Flink cluster of its own. See docs/deploying.md.
x-flink: &flink
  image: turnwise
  # The entry point takes each line as an option and drops its spaces, so comments stay out here.
  # Only RocksDB uses managed memory, which would take half of the heap's share.
  # Reactive mode spreads the job over as many TaskManagers as there are.
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      scheduler-mode: reactive
      taskmanager.numberOfTaskSlots: 2
      env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
      execution.checkpointing.dir: file:///var/lib/turnwise/checkpoints
      execution.checkpointing.savepoint-dir: file:///var/lib/turnwise/savepoints
      state.changelog.storage: filesystem
      state.changelog.dstl.dfs.base-path: file:///var/lib/turnwise/changelog
      state.changelog.dstl.dfs.upload.timeout: 1min
      heartbeat.interval: 2s
      heartbeat.timeout: 15s
      web.submit.enable: false
      web.cancel.enable: false
      taskmanager.memory.managed.size: 128m
  volumes:
    - state:/var/lib/turnwise
  restart: on-failure

services:
  kafka:
    image: apache/kafka:4.2.0
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_LISTENERS: HOST://:9092,STACK://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://localhost:9092,STACK://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,STACK:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # The defaults need three brokers.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - topics:/var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server localhost:9092 --list
      interval: 10s
      timeout: 30s
      retries: 12
    restart: on-failure

  # No high availability: it would bring the job back with its old options and its old classes.
  # With --resume a new JobManager goes on from the newest checkpoint or savepoint.
  jobmanager:
    <<: *flink
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: >-
      standalone-job --job-classname dev.turnwise.job.JobMain
      --resume --bootstrap-servers kafka:19092 ${TURNWISE_OPTIONS:-}
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy

  taskmanager:
    <<: *flink
    command: taskmanager
    depends_on:
      - jobmanager

  # Starts only with --profile listen.
  listen:
    profiles: [listen]
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: command
    command: listen --bootstrap-servers kafka:19092 ${TURNWISE_SOURCES:-}
    volumes:
      - models:/var/cache/turnwise
    depends_on:
      kafka:
        condition: service_healthy
    restart: on-failure

volumes:
  models:
  state:
  topics:
