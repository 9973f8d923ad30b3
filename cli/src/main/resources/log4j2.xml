<?xml version="1.0" encoding="UTF-8"?>
<!-- LogFile sets the two properties. Log4j's own hook would silence a job that is still stopping. -->
<Configuration status="off" shutdownHook="disable">
  <Properties>
    <!-- Messages quote users' text, so control characters are taken out. -->
    <Property name="line">%d{ISO8601} %-5level %logger{1} - %replace{%msg}{[\p{Cc}&amp;&amp;[^\n\t]]}{?}%n</Property>
  </Properties>
  <Appenders>
    <Select>
      <SystemPropertyArbiter propertyName="turnwise.verbose" propertyValue="true">
        <Console name="log" target="SYSTEM_ERR">
          <PatternLayout pattern="${line}" charset="UTF-8"/>
        </Console>
      </SystemPropertyArbiter>
      <SystemPropertyArbiter propertyName="turnwise.log">
        <RollingFile name="log" fileName="${sys:turnwise.log}" filePattern="${sys:turnwise.log}.%i" createOnDemand="true">
          <PatternLayout pattern="${line}" charset="UTF-8"/>
          <SizeBasedTriggeringPolicy size="10 MB"/>
          <DefaultRolloverStrategy max="3" fileIndex="min"/>
        </RollingFile>
      </SystemPropertyArbiter>
      <DefaultArbiter>
        <Null name="log"/>
      </DefaultArbiter>
    </Select>
  </Appenders>
  <Loggers>
    <!-- At INFO these write several lines for each checkpoint, which is every second. -->
    <Logger name="kafka" level="warn"/>
    <Logger name="state.change.logger" level="warn"/>
    <Logger name="org.apache.kafka" level="warn"/>
    <Logger name="org.apache.flink.connector.kafka.sink" level="warn"/>
    <Logger name="org.apache.flink.runtime.source.coordinator.SourceCoordinator" level="warn"/>
    <Logger name="org.apache.flink.metrics.MetricGroup" level="error"/>
    <Root level="info">
      <AppenderRef ref="log"/>
    </Root>
  </Loggers>
</Configuration>
