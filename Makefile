EXTENSION = wcenum
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" wcenum.control)

CORE_SOURCES := $(sort $(wildcard src/core/*/*.c src/core/*/*/*.c))
PG_SOURCES := $(sort $(wildcard src/pg/*.c))
OWN_HEADERS := $(wildcard src/core/*/*.h src/core/*/*/*.h src/pg/*.h)
# In the order in which they depend on each other.
SQL_TOPICS = types row_order graph_order family_order graphs digraphs families formulas conditions names listing counting parallel estimating members rows paths pictures retired

MODULE_big = wcenum
OBJS = $(CORE_SOURCES:.c=.o) $(PG_SOURCES:.c=.o)
DATA = $(wildcard sql/upgrade/*.sql) $(filter-out %--$(EXTVERSION).sql,$(wildcard sql/released/*.sql))
DATA_built = wcenum--$(EXTVERSION).sql
# The core's own tests have its assertions on. ASSERTIONS=1 turns them on in a server too.
PG_CPPFLAGS = -Isrc $(if $(ASSERTIONS),,-DNDEBUG)
PG_CFLAGS = -std=gnu11 -fvisibility=hidden -Wno-declaration-after-statement
SHLIB_LINK = -lgmp -lm
REGRESS = $(sort $(basename $(notdir $(wildcard test/sql/*.sql))))
REGRESS_OPTS = --inputdir=test --load-extension=wcenum --encoding=UTF8 --no-locale
EXTRA_CLEAN = build wcenum-$(EXTVERSION).zip

# Nothing here gains from being inlined by the JIT, so no bitcode is built.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifneq ($(PGXS),)
include $(PGXS)
else
all install installcheck uninstall clean:
	@echo "PostgreSQL's server headers were not found. On Debian, 'make setup' installs them." >&2; exit 1
endif

$(OBJS): $(OWN_HEADERS)

$(DATA_built): $(SQL_TOPICS:%=sql/%.sql)
	cat $^ > $@

include scripts/tasks.mk
