<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Packages depend one way: each may use only those that stand before it here. -->
<import-control pkg="io.github.slbm">
  <disallow pkg="java.awt"/>
  <allow pkg="java"/>
  <allow class="com.sun.management.HotSpotDiagnosticMXBean"/>
  <allow pkg="io.github.slbm.api"/>
  <allow pkg="io.github.slbm.internal" exact-match="true"/>
  <allow pkg="io.github.slbm.internal" local-only="true"/>
  <subpackage name="internal">
    <subpackage name="step">
      <allow pkg="io.github.slbm.internal.kernel"/>
    </subpackage>
    <subpackage name="grid">
      <allow pkg="io.github.slbm.internal.kernel"/>
    </subpackage>
    <subpackage name="mesh">
      <allow pkg="io.github.slbm.internal.(kernel|grid)" regex="true"/>
    </subpackage>
    <subpackage name="input">
      <allow pkg="io.github.slbm.internal.mesh"/>
    </subpackage>
    <subpackage name="boundary">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid)" regex="true"/>
    </subpackage>
    <subpackage name="engine">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|boundary)" regex="true"/>
    </subpackage>
    <subpackage name="view">
      <allow pkg="io.github.slbm.internal.(kernel|grid|boundary|engine)" regex="true"/>
    </subpackage>
    <subpackage name="io">
      <allow pkg="io.github.slbm.internal.(kernel|grid|engine|view)" regex="true"/>
    </subpackage>
    <subpackage name="checkpoint">
      <allow pkg="io.github.slbm.internal.(kernel|grid|boundary|engine|view|io)" regex="true"/>
    </subpackage>
    <subpackage name="drawing">
      <allow pkg="io.github.slbm.internal.(view|io)" regex="true"/>
    </subpackage>
    <subpackage name="setup">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|boundary|engine|view|checkpoint)" regex="true"/>
      <!-- The builder's defaults are public. -->
      <allow class="io.github.slbm.(Schemes|Backend)" regex="true"/>
    </subpackage>
    <subpackage name="run">
      <allow pkg="io.github.slbm.internal.(kernel|grid|boundary|engine|setup)" regex="true"/>
    </subpackage>
  </subpackage>
  <subpackage name="input">
    <allow pkg="io.github.slbm.internal"/>
  </subpackage>
  <subpackage name="output">
    <allow pkg="io.github.slbm.internal"/>
  </subpackage>
  <subpackage name="lsa">
    <allow pkg="io.github.slbm" exact-match="true"/>
    <allow pkg="io.github.slbm.output"/>
  </subpackage>
</import-control>
