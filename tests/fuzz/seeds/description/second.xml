<?xml version="1.0" encoding="ISO-8859-1"?>
<fmiModelDescription fmiVersion="2.0" modelName="Tank" guid="{1}">
  <CoSimulation modelIdentifier="tank" canGetAndSetFMUstate="true" maxOutputDerivativeOrder="1"/>
  <UnitDefinitions><Unit name="cm"><BaseUnit m="1" factor="0.01"/></Unit></UnitDefinitions>
  <TypeDefinitions>
    <SimpleType name="Height"><Real unit="cm"/></SimpleType>
    <SimpleType name="Mode"><Enumeration><Item name="open" value="1"/></Enumeration></SimpleType>
  </TypeDefinitions>
  <DefaultExperiment startTime="0" stopTime="1e1" stepSize="0.1"/>
  <VendorAnnotations>
    <Tool name="cosimkit"><Contract canRejectStep="true"><ReactiveInput name="u"/></Contract></Tool>
  </VendorAnnotations>
  <ModelVariables>
    <ScalarVariable name="u" valueReference="4294967295" causality="input"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="der(w,1)" valueReference="1" causality="output"><Real declaredType="Height"/></ScalarVariable>
    <ScalarVariable name="z" valueReference="1" causality="output" initial="exact"><Boolean start="true"/></ScalarVariable>
    <ScalarVariable name="m" valueReference="2" causality="parameter" variability="fixed"><Enumeration declaredType="Mode" start="1"/></ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs><Unknown index="2" dependencies="1 4"/><Unknown index="3"/></Outputs>
    <InitialUnknowns><Unknown index="2" dependencies=""/></InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
