<!DOCTYPE fmiModelDescription SYSTEM "absent.dtd">
<fmiModelDescription fmiVersion="3.0" modelName="A &amp; B" instantiationToken="{2}">
  <CoSimulation modelIdentifier="arrays" canGetAndSetFMUState="1" hasEventMode="true"/>
  <ModelVariables>
    <UInt64 name="n" valueReference="1" causality="structuralParameter" start="2"/>
    <Float32 name="u" valueReference="2" causality="input" start="1 2"><Dimension valueReference="1"/><Alias name="v"/></Float32>
    <Binary name="y" valueReference="3" causality="output" clocks="4"><Dimension start="3"/><Start value="00"/></Binary>
    <Clock name="c" valueReference="4" causality="input"/>
  </ModelVariables>
  <ModelStructure>
    <Output valueReference="3" dependencies="2 4"/>
    <InitialUnknown valueReference="3"/>
  </ModelStructure>
</fmiModelDescription>
