# Written by holport. `make` builds the tactics.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
SOURCES = hol_data.ml hol_goal.ml hol_facts.ml hol_prover.ml hol_tactics.mlg
export OCAMLPATH := $(CURDIR)$(if $(OCAMLPATH),:$(OCAMLPATH))

.PHONY: all clean
.DELETE_ON_ERROR:

all: Tactics.vo HolSolver.vo

clean:
	rm -f *.vo *.vos *.vok .*.aux *.cmxs

holport_tactics.cmxs: $(SOURCES) build.sh
	sh build.sh $@ plugins.ltac $(SOURCES)

%.vo: %.v
	$(COQC) -q -noglob -w -deprecated,-notation-overridden -I . -Q . HolTactics $<

Private_words.vo: HolRealLemmas.vo
Private_lemmas.vo: Private_words.vo
Itauto.vo: holport_tactics.cmxs Private_logic.vo
Tactics.vo: Itauto.vo Private_lemmas.vo Private_rules.vo
