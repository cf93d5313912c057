<?xml version="1.0" encoding="UTF-8"?>
<!-- The EAR depends on this module by name. -->
<module xmlns="urn:jboss:module:1.9" name="org.mariadb">
  <resources>
    <resource-root path="mariadb-java-client.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.net"/>
  </dependencies>
</module>
