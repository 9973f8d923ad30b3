<?xml version="1.0" encoding="UTF-8"?>
<!-- The folder that ./turnwise runs. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>launcher</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>src/dist/program.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
