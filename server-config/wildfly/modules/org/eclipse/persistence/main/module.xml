<?xml version="1.0" encoding="UTF-8"?>
<!-- Takes the place of WildFly's module of this name, which holds the adapter but no EclipseLink. -->
<module xmlns="urn:jboss:module:1.9" name="org.eclipse.persistence">
  <resources>
    <resource-root path="jipijapa-eclipselink.jar"/>
    <resource-root path="eclipselink.jar">
      <filter>
        <!-- The API classes must be the server's own. -->
        <exclude path="jakarta/**"/>
      </filter>
    </resource-root>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jakarta.annotation.api"/>
    <module name="jakarta.enterprise.api"/>
    <module name="jakarta.json.api"/>
    <module name="jakarta.persistence.api"/>
    <module name="jakarta.transaction.api"/>
    <module name="jakarta.validation.api"/>
    <module name="jakarta.xml.bind.api"/>
    <module name="org.jboss.as.jpa.spi"/>
    <module name="org.jboss.logging"/>
    <module name="org.jboss.vfs"/>
  </dependencies>
</module>
