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
      <allow pkg="io.github.slbm.internal.(kernel)" regex="true"/>
    </subpackage>
    <subpackage name="grid">
      <allow pkg="io.github.slbm.internal.(kernel)" regex="true"/>
    </subpackage>
    <subpackage name="mesh">
      <allow pkg="io.github.slbm.internal.(kernel|grid)" regex="true"/>
    </subpackage>
    <subpackage name="input">
      <allow pkg="io.github.slbm.internal.(grid|mesh)" regex="true"/>
      <!-- java.desktop is optional. -->
      <file name="TiffDecoder">
        <allow pkg="java.awt.image"/>
        <allow pkg="javax.imageio"/>
      </file>
    </subpackage>
    <subpackage name="parallel">
      <allow pkg="io.github.slbm.internal.(kernel|grid)" regex="true"/>
    </subpackage>
    <subpackage name="treatment">
      <allow pkg="io.github.slbm.internal.(grid)" regex="true"/>
    </subpackage>
    <subpackage name="surface">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|treatment)" regex="true"/>
    </subpackage>
    <subpackage name="partition">
      <allow pkg="io.github.slbm.internal.(kernel|grid|parallel|surface)" regex="true"/>
    </subpackage>
    <subpackage name="rigid">
      <allow pkg="io.github.slbm.internal.(grid|treatment|surface)" regex="true"/>
    </subpackage>
    <subpackage name="links">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|treatment|surface)" regex="true"/>
    </subpackage>
    <subpackage name="closure">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|parallel|treatment|surface|links)" regex="true"/>
      <!-- The kinds of closure know the interface, and nothing of each other. -->
      <allow pkg="io.github.slbm.internal.closure" exact-match="true"/>
    </subpackage>
    <subpackage name="measure">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|parallel|treatment|surface|links|closure)" regex="true"/>
    </subpackage>
    <subpackage name="seam">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|parallel|treatment|surface|links|closure)" regex="true"/>
    </subpackage>
    <subpackage name="engine">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|parallel|treatment|surface|partition|rigid|measure|seam)" regex="true"/>
      <allow pkg="io.github.slbm.internal.closure" exact-match="true"/>
      <!-- A block lists its closures, and the step names none. -->
      <file name="Block">
        <allow pkg="io.github.slbm.internal.(links|closure)" regex="true"/>
      </file>
    </subpackage>
    <!-- Readers and writers reach the nodes through Division, and the walls through gauges. -->
    <subpackage name="view">
      <allow pkg="io.github.slbm.internal.(kernel|grid|parallel|treatment|surface|measure|seam|engine)" regex="true"/>
    </subpackage>
    <subpackage name="io">
      <allow pkg="io.github.slbm.internal.(kernel|grid|parallel|engine|view)" regex="true"/>
    </subpackage>
    <subpackage name="checkpoint">
      <allow pkg="io.github.slbm.internal.(kernel|grid|parallel|surface|engine|view|io)" regex="true"/>
    </subpackage>
    <subpackage name="drawing">
      <allow pkg="io.github.slbm.internal.(grid|view|io)" regex="true"/>
    </subpackage>
    <subpackage name="setup">
      <allow pkg="io.github.slbm.internal.(kernel|step|grid|parallel|treatment|surface|partition|measure|seam|engine|view|checkpoint)" regex="true"/>
      <!-- The builder's defaults are public. -->
      <allow class="io.github.slbm.(Schemes|Backend)" regex="true"/>
    </subpackage>
    <subpackage name="run">
      <allow pkg="io.github.slbm.internal.(kernel|grid|parallel|treatment|surface|measure|engine|setup)" regex="true"/>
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
