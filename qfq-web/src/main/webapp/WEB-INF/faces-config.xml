<?xml version="1.0" encoding="UTF-8"?>
<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-facesconfig_4_0.xsd"
    version="4.0">
  <application>
    <el-resolver>qfq.web.form.RecordResolver</el-resolver>
    <locale-config>
      <default-locale>en</default-locale>
    </locale-config>
  </application>
  <render-kit>
    <renderer>
      <component-family>org.primefaces.component</component-family>
      <renderer-type>org.primefaces.component.DatePickerRenderer</renderer-type>
      <renderer-class>qfq.web.form.NamedDatePickerRenderer</renderer-class>
    </renderer>
  </render-kit>
</faces-config>
