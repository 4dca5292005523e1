# What a developer or a newcomer runs. PGXS itself gives all, install, installcheck, uninstall and clean.

.PHONY: help setup demo test test-servers test-arm64 lint sanitize fuzz valgrind coverage answers bench calibrate pictures dist deb
export PG_CONFIG

help: ## this list
	@printf '%-18s %s\n' 'make' 'build' 'make install' 'install into the server of pg_config (or of PG_CONFIG=...)' \
		'make installcheck' 'the regression suite, on a running server' 'make uninstall' 'remove it again' \
		'make clean' 'remove all that was built'
	@sed -n 's/^\([a-z0-9-]*\):.*## \(.*\)/\1 \2/p' scripts/tasks.mk | \
		while read -r name text; do printf 'make %-13s %s\n' "$$name" "$$text"; done

setup: ## install the Debian packages that building needs
	@scripts/setup build

demo: ## rows, a digraph, a formula and a probability, on a throwaway server
	@scripts/setup build
	@scripts/with-server psql --quiet --no-psqlrc --echo-queries --pset=pager=off -v ON_ERROR_STOP=1 -f examples/demo.sql

test: ## every test, on throwaway servers
	@scripts/setup build test
	@scripts/with-server test/run

test-servers: ## those that need a server, on each of PostgreSQL 14 to 18 (SERVERS='17 18' picks some)
	@scripts/setup build test
	@scripts/each-server $(SERVERS)

test-arm64: ## the core's tests for arm64, under qemu-user
	@scripts/setup build arm64
	@scripts/test-arm64 $(SEED_FACTOR)

lint: ## formatting, linters, and the compiler with warnings as errors
	@scripts/setup build test lint
	@scripts/lint

sanitize: ## the core's tests under ASan and UBSan
	@scripts/setup build sanitize
	@$(MAKE) -s -j"$$(nproc)" build/sanitized/unit
	build/sanitized/unit '' $(SEED_FACTOR)

fuzz: ## fuzz the six parsers (FUZZ_RUNS=... inputs)
	@scripts/setup build sanitize
	@$(MAKE) -s -j"$$(nproc)" build/sanitized/fuzz
	@test/fuzz/run $(FUZZ_RUNS)

valgrind: ## the regression suite, and every function in every place, with the server under Valgrind
	@scripts/setup build test valgrind
	@WCENUM_VALGRIND=1 scripts/with-server sh -c '$(MAKE) -s installcheck && $(PYTHON3) test/t/tap.py test_everywhere.py'

coverage: ## the lines and branches that the tests take
	@scripts/setup build test coverage
	@scripts/coverage

answers: ## check and time a table of known counts (TABLE=answers.tsv GRAPHS=folder)
	@scripts/setup build test
	@scripts/with-server $(PYTHON3) test/bench/answers.py "$(TABLE)" $(if $(GRAPHS),--graphs "$(GRAPHS)") $(OPTIONS)

bench: ## time wcenum beside its peers (GRAPHS=folder adds real graphs)
	@scripts/setup build test bench
	@scripts/with-server $(PYTHON3) test/bench/run.py $(if $(GRAPHS),--graphs "$(GRAPHS)") $(OPTIONS)

calibrate: ## measure the methods' paces into plan/tuning.h (TABLE='a.tsv b.tsv' GRAPHS=folder)
	@scripts/setup build test
	@scripts/with-server $(PYTHON3) test/bench/calibrate.py $(TABLE) $(if $(GRAPHS),--graphs "$(GRAPHS)") $(OPTIONS)

pictures: ## draw the manual's pictures again
	@scripts/setup build test
	@scripts/with-server scripts/draw-pictures

dist: ## the archive for PGXN, from the last commit
	git archive --format=zip --prefix=wcenum-$(EXTVERSION)/ --output=wcenum-$(EXTVERSION).zip HEAD

deb: ## a Debian package for the server of pg_config (DEB_FOLDER=... is where it goes)
	@scripts/setup build deb
	@MAKEFLAGS='' $(MAKE) -s -j"$$(nproc)"
	@scripts/build-deb $(EXTVERSION) "$(DEB_FOLDER)"

# What was compiled for one major version of the server does not load into another.
.PHONY: always
$(OBJS): build/server-version
build/server-version: always
	@mkdir -p build && { echo $(MAJORVERSION) | cmp -s - $@ || echo $(MAJORVERSION) >$@; }

# Debian's Python modules are for Debian's Python, whichever one is first in PATH.
export PYTHON3 ?= /usr/bin/python3
export PYTHONDONTWRITEBYTECODE = 1
DEB_FOLDER = .
SEED_FACTOR = 1
SERVERS = 14 15 16 17 18
FUZZ_RUNS = 2000000
TABLE = test/bench/answers.tsv

# The core's tests are built without PostgreSQL's headers, which also shows that the core needs none.
UNIT_SOURCES := $(wildcard test/unit/*.c)
UNIT_HEADERS := $(OWN_HEADERS) $(wildcard test/unit/*.h)
UNIT_FLAGS = -std=gnu11 -g -Isrc -Itest/unit
SANITIZERS = -O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all

build/plain/%.o: %.c $(UNIT_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(UNIT_FLAGS) -O2 $(COPT) -c $< -o $@

build/sanitized/%.o: %.c $(UNIT_HEADERS)
	@mkdir -p $(@D)
	clang $(UNIT_FLAGS) $(SANITIZERS) -c $< -o $@

build/fuzzed/%.o: %.c $(UNIT_HEADERS)
	@mkdir -p $(@D)
	clang $(UNIT_FLAGS) $(SANITIZERS) -fsanitize=fuzzer-no-link -c $< -o $@

build/arm64/%.o: %.c $(UNIT_HEADERS)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc $(UNIT_FLAGS) -O2 -Ibuild/arm64/root/usr/include/aarch64-linux-gnu -c $< -o $@

build/arm64/unit: $(patsubst %.c,build/arm64/%.o,$(CORE_SOURCES) $(UNIT_SOURCES))
	aarch64-linux-gnu-gcc -static $^ -Lbuild/arm64/root/usr/lib/aarch64-linux-gnu -pthread -lgmp -lm -o $@

build/plain/unit: $(patsubst %.c,build/plain/%.o,$(CORE_SOURCES) $(UNIT_SOURCES))
	$(CC) $(COPT) $^ -pthread -lgmp -lm -o $@

build/sanitized/unit: $(patsubst %.c,build/sanitized/%.o,$(CORE_SOURCES) $(UNIT_SOURCES))
	clang $(SANITIZERS) $^ -pthread -lgmp -lm -o $@

# Only what reads a value guides the fuzzer. The engines behind it are those of the sanitized tests, and are built once.
READERS := $(wildcard $(patsubst %,src/core/%/*.c,base graph row family logic circuit conditions)) test/fuzz/parsers.c

build/sanitized/fuzz: $(READERS:%.c=build/fuzzed/%.o) \
		$(patsubst %.c,build/sanitized/%.o,$(filter-out $(READERS),$(CORE_SOURCES)) test/unit/harness.c)
	@mkdir -p $(@D)
	clang $(SANITIZERS) -fsanitize=fuzzer $^ -lgmp -lm -o $@
