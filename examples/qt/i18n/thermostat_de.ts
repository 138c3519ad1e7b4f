<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de_DE" sourcelanguage="en">
<context>
    <name>Thermostat</name>
    <message>
        <source>Heating</source>
        <translation>Heizung</translation>
    </message>
    <message>
        <source>Fan</source>
        <translation>Lüfter</translation>
    </message>
    <message numerus="yes">
        <source>Warm in %n minute(s)</source>
        <translation>
            <numerusform>In %n Minute warm</numerusform>
            <numerusform>In %n Minuten warm</numerusform>
        </translation>
    </message>
</context>
</TS>
