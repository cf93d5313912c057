<?xml version="1.0" encoding="UTF-8"?>
<!--
  Payara replicates sessions only if web.xml says <distributable/>, but on that word alone WildFly
  starts Infinispan and marshals each session, cluster or not. One fragment without the word takes
  it back, and only WildFly sees this one. server-config/wildfly/cluster.cli lays another over it.
-->
<web-fragment xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0"/>
