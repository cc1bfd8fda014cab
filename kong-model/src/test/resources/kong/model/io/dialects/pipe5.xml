<pnml><net><token id="Default"/>
<labels x="1" y="1"><text>a note</text></labels>
<place id="P0"><name><value>cold</value></name><initialMarking><value>Default,1</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="P1"><name><value>hot</value></name><initialMarking><value></value></initialMarking></place>
<transition id="T0"><name><value>boil</value></name><rate><value>1.0</value></rate><timed><value>false</value></timed><priority><value>1</value></priority></transition>
<arc id="P0 to T0" source="P0" target="T0"><inscription><value></value></inscription><type value="normal"/></arc>
<arc id="T0 to P1" source="T0" target="P1"><inscription><value></value></inscription><type value="normal"/></arc>
</net></pnml>
