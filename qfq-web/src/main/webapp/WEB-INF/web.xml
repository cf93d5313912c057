<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
    version="6.0">
  <request-character-encoding>UTF-8</request-character-encoding>

  <context-param>
    <param-name>jakarta.faces.WEBAPP_RESOURCES_DIRECTORY</param-name>
    <param-value>WEB-INF/composites</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.FACELETS_SKIP_COMMENTS</param-name>
    <param-value>true</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.FACELETS_BUFFER_SIZE</param-name>
    <param-value>32768</param-value>
  </context-param>
  <context-param>
    <param-name>jakarta.faces.FACELETS_REFRESH_PERIOD</param-name>
    <param-value>-1</param-value>
  </context-param>
  <context-param>
    <param-name>primefaces.THEME</param-name>
    <param-value>none</param-value>
  </context-param>
  <context-param>
    <param-name>primefaces.PRIME_ICONS</param-name>
    <param-value>false</param-value>
  </context-param>
  <context-param>
    <param-name>primefaces.CSP</param-name>
    <param-value>true</param-value>
  </context-param>
  <context-param>
    <param-name>primefaces.CSP_POLICY</param-name>
    <param-value>#{formPage.policy}</param-value>
  </context-param>

  <filter>
    <filter-name>compression</filter-name>
    <filter-class>org.omnifaces.filter.CompressedResponseFilter</filter-class>
    <async-supported>true</async-supported>
    <init-param>
      <param-name>algorithm</param-name>
      <param-value>GZIP</param-value>
    </init-param>
  </filter>
  <filter-mapping>
    <filter-name>compression</filter-name>
    <url-pattern>/jakarta.faces.resource/*</url-pattern>
    <url-pattern>/static/*</url-pattern>
  </filter-mapping>
  <servlet>
    <servlet-name>faces</servlet-name>
    <servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class>
    <load-on-startup>1</load-on-startup>
  </servlet>
  <servlet-mapping>
    <servlet-name>faces</servlet-name>
    <url-pattern>*.xhtml</url-pattern>
  </servlet-mapping>

  <error-page>
    <location>/_error</location>
  </error-page>

  <!-- SameSite and Secure are set by undertow-handlers.conf on WildFly, and by GuardedRequest on Payara. -->
  <session-config>
    <cookie-config>
      <http-only>true</http-only>
    </cookie-config>
    <tracking-mode>COOKIE</tracking-mode>
  </session-config>

  <mime-mapping>
    <extension>woff2</extension>
    <mime-type>font/woff2</mime-type>
  </mime-mapping>
</web-app>
