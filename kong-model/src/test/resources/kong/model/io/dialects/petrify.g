# a kettle
.model kettle
.inputs switch \
  lid
.dummy boil
.initial state !switch
.graph
cold boil/0 # heat
boil hot(1)
.marking { cold=1 }
.end
