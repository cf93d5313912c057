<?xml version="1.0" encoding="UTF-8"?>
<!-- cluster.cli lays this over the fragment that keeps a single WildFly's sessions in memory. -->
<web-fragment xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <distributable/>
</web-fragment>
