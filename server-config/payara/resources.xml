<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE resources PUBLIC "-//Payara.fish//DTD Payara Server 4 Resource Definitions//EN"
    "http://docs.payara.fish/schemas/payara-resources_1_8.dtd">
<!--
  The data source and the mail session. The ${ENV=…} values are read each time the server starts,
  so no password is written to the configuration.
-->
<resources>
  <!--
    A connection is validated at most once in five seconds, so that taking one seldom costs a round
    trip. One broken connection discards the rest, because they broke for the same reason.
    Statements and metadata are not wrapped, because they are the only way to the driver's own
    connection: the pool's handle unwraps to interfaces alone.
  -->
  <jdbc-connection-pool name="qfq"
      res-type="javax.sql.DataSource"
      datasource-classname="org.mariadb.jdbc.MariaDbDataSource"
      steady-pool-size="2"
      max-pool-size="32"
      max-wait-time-in-millis="${ENV=DATASOURCE_WAIT_MILLIS:30000}"
      wrap-jdbc-objects="false"
      is-connection-validation-required="true"
      connection-validation-method="custom-validation"
      validation-classname="org.glassfish.api.jdbc.validation.MySQLConnectionValidation"
      validate-atmost-once-period-in-seconds="5"
      fail-all-connections="true">
    <property name="url"
        value="${ENV=DATASOURCE_URL}?${ENV=DATASOURCE_OPTIONS:}&amp;allowLocalInfile=false"/>
    <property name="user" value="${ENV=DATASOURCE_USER}"/>
    <property name="password" value="${ENV=DATASOURCE_PASSWORD:}"/>
  </jdbc-connection-pool>
  <jdbc-resource jndi-name="jdbc/qfq" pool-name="qfq"/>

  <mail-resource jndi-name="mail/qfq" host="${ENV=SMTP_HOST:unset.invalid}" user="qfq" from="qfq@localhost">
    <property name="mail.smtp.port" value="${ENV=SMTP_PORT:25}"/>
  </mail-resource>
</resources>
