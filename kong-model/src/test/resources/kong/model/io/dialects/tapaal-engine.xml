<pnml><net id="kettle" type="P/T net">
<place id="cold" initialMarking="1"/><place id="hot" initialMarking="0"/><transition id="boil"/>
<inputArc inscription="[0,inf)" source="cold" target="boil"/>
<outputArc inscription="1" source="boil" target="hot"/>
</net></pnml>
