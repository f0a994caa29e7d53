# `make` compiles the rules if they have changed, and solves again if they or a table have.
PYTHON ?= python3
ROSTERGEN ?= rostergen
OPTIONS ?= --time-limit 10

generated/roster.csv: generated/ward.json $(wildcard *.csv)
	$(PYTHON) -m rostergen.run $< $(OPTIONS) -o $@

generated/ward.json: ward.rdl
	$(ROSTERGEN) compile $< --depfile generated/ward.d

-include generated/ward.d

.PHONY: clean
clean:
	rm -rf generated
