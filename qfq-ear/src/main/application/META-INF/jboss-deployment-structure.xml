<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <dependencies>
      <!-- The engine resets pooled connections, so it needs the very classes that the pool uses. -->
      <module name="org.mariadb" export="true"/>
    </dependencies>
  </deployment>
  <sub-deployment name="qfq-web.war">
    <resources>
      <resource-root path="META-INF/local-sessions.jar"/>
    </resources>
  </sub-deployment>
</jboss-deployment-structure>
