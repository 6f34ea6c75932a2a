<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <!-- The builder is one list of documented calls; their logic lies elsewhere. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="FileLength"/>
    <property name="files" value="SimulationBuilder.java"/>
  </module>
  <module name="FileLength">
    <property name="max" value="450"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="RedundantImport"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="EmptyStatement"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="UnusedLocalVariable"/>
    <module name="ModifierOrder"/>
    <module name="OneTopLevelClass"/>
    <module name="OuterTypeFilename"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="PackageName"/>
    <module name="UpperEll"/>
    <module name="ArrayTypeStyle"/>
    <module name="MissingOverride"/>
    <module name="TodoComment"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="IllegalType">
      <property name="illegalClassNames" value="Object, java.lang.Object"/>
    </module>
    <module name="ImportControl">
      <property name="file" value="${config_dir}/import-control.xml"/>
      <property name="path" value="slbm-(api|core|lsa).src.main"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="guest"/>
      <property name="format" value="System\.(out|err|exit|setProperty)|printStackTrace|\.setDefault\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="The library never prints, exits or sets global state."/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="guest"/>
      <property name="files" value="slbm-examples|slbm-bench|src.test|\.ci"/>
    </module>
  </module>
</module>
