# `run` copies this and the proofs to the folder that has the recordings.
sources := $(wildcard *.v)

all: $(sources:.v=.vo)

%.vo: %.v
	coqc -q -noglob -w -all $<

dependencies:
	@coqdep -R . '' $(sources) > $@

include dependencies
