#!/bin/sh
# Stands in for caesar.bdd on the residual net of written/paper-reduced.net.
[ -s "$2" ] || exit 1
case $1 in
  -concurrent-places) printf '1\n01\n111\n' ;;
  -dead-places) echo 000 ;;
  *) exit 1 ;;
esac
