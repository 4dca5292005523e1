/*
 * The three types as varlenas. A wcrow is its binary form. A wcgraph or wcfamily is its binary form, then a
 * digest of that if it is large, then a byte with the digest's length. The digest lets a function see at a
 * glance that it has unpacked this value before.
 */
#ifndef WCENUM_STORED_H
#define WCENUM_STORED_H

#include "pg/call.h"

#include "core/base/wire.h"
#include "core/family/family.h"
#include "core/family/names.h"
#include "core/row/row.h"
#include "core/search/search.h"

/* Each refuses a value whose text would be too long for a dump. */
Datum edge_list_datum(Host *host, EdgeList list);
Datum graph_datum(Host *host, const Graph *graph);
Datum family_datum(Host *host, const Family *family);
/* For binary input, which takes whatever any release has stored. */
Datum graph_datum_of_any_size(Host *host, const Graph *graph);
Datum family_datum_of_any_size(Host *host, const Family *family);
Datum row_datum_of_any_size(Writer *scratch, const Row *row, const int64_t *ids);
/* `scratch` is reused from row to row. `ids` is as for row_write(). */
Datum row_datum(Writer *scratch, const Row *row, const int64_t *ids);

/* The bytes as they are. */
Datum varlena_of(const Writer *writer);

/* The binary form inside a stored graph or family. */
Bytes stored_payload(Datum value);

/*
 * A few bytes that identify a value without fetching it: its TOAST pointer, its digest, or all of a small
 * one.
 */
Bytes stored_key(Datum datum);
Family *unopened_family(Host *host, Datum value);
Graph *unopened_graph_argument(Host *host, FunctionCallInfo fcinfo, int number);
/* These two leave out the circuit of a compiled family. */
Family *unopened_family_argument(Host *host, FunctionCallInfo fcinfo, int number);
Family *family_argument(Host *host, FunctionCallInfo fcinfo, int number);
/* The first argument, opened and with its circuit, for a question that a circuit answers. */
Family *asked_argument(Host *host, FunctionCallInfo fcinfo);
/* Likewise if one pass is enough. Estimators and local search need the description. */
Family *asked_in_time(Host *host, FunctionCallInfo fcinfo);
const Graph *graph_argument(Host *host, FunctionCallInfo fcinfo, int number);
Row row_argument(Host *host, FunctionCallInfo fcinfo, int number);

/* A function's first argument, unpacked once for as long as it stays the same. Zeroed at first. */
typedef struct Kept {
    Host *host;
    Bytes key;
    const Graph *graph;
    const Family *family;
    LabelIndex labels;
    Search *search;
    bool is_lattice; /* the family was seen to be closed under intersection */
    bool is_whole;   /* false if an error may have stopped work on it halfway */
} Kept;

/* The one of a function that does not return a set. */
Kept *kept_for(FunctionCallInfo fcinfo);
const Graph *kept_graph(Kept *kept, FunctionCallInfo fcinfo);
const Family *kept_family(Kept *kept, FunctionCallInfo fcinfo);
const LabelIndex *kept_label_index(Kept *kept, FunctionCallInfo fcinfo);
/* A search at its start, over the family. Call kept_put_back() once it is at its start again. */
Search *kept_search(Kept *kept, FunctionCallInfo fcinfo);

static inline void kept_put_back(Kept *kept)
{
    kept->is_whole = true;
}

#endif
