/* Packs the core's values into varlenas, and unpacks arguments. */
#include "pg/stored.h"

#include "common/cryptohash.h"
#include "common/sha2.h"
#include "utils/memutils.h"

#include "core/conditions/compiled.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"
#include "core/row/row_io.h"
#include "pg/compiled_values.h"

enum {
    DIGESTED_FROM = 8192,
    DIGEST_CHUNK = 1 << 20,
    LARGEST_VALUE = 1000 << 20, /* and the longest text of one */
    LONGEST_ID = 20,
};

Datum varlena_of(const Writer *writer)
{
    if (writer->bytes.count > LARGEST_VALUE)
        host_fail(writer->host, FAIL_LIMIT, "Use fewer elements.",
                  "a value of %d bytes is past the limit of %d", writer->bytes.count, LARGEST_VALUE);

    struct varlena *value = palloc(VARHDRSZ + (Size)writer->bytes.count);

    SET_VARSIZE(value, VARHDRSZ + writer->bytes.count);
    memcpy(VARDATA(value), writer->bytes.at, (size_t)writer->bytes.count);
    return PointerGetDatum(value);
}

static void add_digest(Writer *writer)
{
    uint8 digest[PG_SHA256_DIGEST_LENGTH];
    pg_cryptohash_ctx *hash = pg_cryptohash_create(PG_SHA256);
    bool failed = !hash || pg_cryptohash_init(hash) < 0;

    for (int64 done = 0; done < writer->bytes.count && !failed; done += DIGEST_CHUNK) {
        failed = pg_cryptohash_update(hash, (uint8 *)writer->bytes.at + done,
                                      (size_t)Min(writer->bytes.count - done, DIGEST_CHUNK)) < 0;
        host_tick(writer->host, DIGEST_CHUNK);
    }
    if (failed || pg_cryptohash_final(hash, digest, sizeof digest) < 0)
        elog(ERROR, "could not compute a SHA-256 digest");
    pg_cryptohash_free(hash);
    APPEND(writer->host, writer->bytes, digest, sizeof digest);
}

static Datum digested_datum(Writer *writer)
{
    int size = writer->bytes.count;

    if (size >= DIGESTED_FROM)
        add_digest(writer);
    PUSH(writer->host, writer->bytes, (char)(writer->bytes.count - size));

    Datum value = varlena_of(writer);

    host_release(writer->host, writer->bytes.at);
    return value;
}

static int longest_of(const int64_t *ids, int count)
{
    char digits[LONGEST_ID + 1];

    return count ? Max(pg_lltoa(id_at(ids, 0), digits), pg_lltoa(id_at(ids, count - 1), digits)) : 0;
}

/*
 * A quick test, so that only huge values are measured. No byte stands for more text than an edge with its
 * ends.
 */
static bool may_be_too_long(Datum value, int longest_id, int copies)
{
    return (int64)VARSIZE(DatumGetPointer(value)) * copies * (2 * longest_id + 12) > LARGEST_VALUE;
}

static void check_length(const Text *text)
{
    if (text->length > LARGEST_VALUE)
        host_fail(text->host, FAIL_LIMIT, "Use fewer elements, or shorter labels.",
                  "the value could not be dumped: its text of %lld bytes is past the limit of %d",
                  (long long)text->length, LARGEST_VALUE);
}

static Datum written_graph(Host *host, EdgeList list)
{
    Writer writer = writer_open(host);

    edge_list_write(&writer, list);
    return digested_datum(&writer);
}

Datum edge_list_datum(Host *host, EdgeList list)
{
    Datum value = written_graph(host, list);
    Text text = {.host = host, .only_measures = true};

    if (may_be_too_long(value, longest_of(list.vertex_ids, list.vertex_count), 1))
        edge_list_print(&text, list);
    check_length(&text);
    return value;
}

Datum graph_datum(Host *host, const Graph *graph)
{
    return edge_list_datum(host, edge_list_of_graph(host, graph));
}

Datum graph_datum_of_any_size(Host *host, const Graph *graph)
{
    return written_graph(host, edge_list_of_graph(host, graph));
}

Datum family_datum_of_any_size(Host *host, const Family *family)
{
    Writer writer = writer_open(host);

    family_write(&writer, family);
    return digested_datum(&writer);
}

/* The text has a graph once for each kind that shares it. */
Datum family_datum(Host *host, const Family *family)
{
    Datum value = family_datum_of_any_size(host, family);
    Text text = {.host = host, .only_measures = true};

    const Graph *graph = family_given(family);
    int longest_id = Max(longest_of(family->ids, family->element_count),
                         graph ? longest_of(graph->vertex_ids, graph->vertex_count) : 0);

    if (may_be_too_long(value, longest_id, Max(family->terms.count, 1) + family_operand_count(family)))
        family_print(&text, family);
    check_length(&text);
    return value;
}

Datum row_datum_of_any_size(Writer *scratch, const Row *row, const int64_t *ids)
{
    scratch->bytes.count = 0;
    write_unsigned(scratch, FIRST_FORMAT);
    row_write(scratch, row, ids);
    return varlena_of(scratch);
}

Datum row_datum(Writer *scratch, const Row *row, const int64_t *ids)
{
    Datum value = row_datum_of_any_size(scratch, row, ids);

    if (may_be_too_long(value, LONGEST_ID, 1)) {
        MemoryMark mark = host_mark(scratch->host);
        Row named = row_unpack(scratch->host, scratch->bytes.at, (size_t)scratch->bytes.count);
        Text text = {.host = scratch->host, .only_measures = true};

        row_print(&text, &named);
        check_length(&text);
        host_release_since(scratch->host, mark);
    }
    return value;
}

Bytes stored_payload(Datum value)
{
    struct varlena *plain = PG_DETOAST_DATUM_PACKED(value);
    char *bytes = VARDATA_ANY(plain);
    int size = (int)VARSIZE_ANY_EXHDR(plain) - 1;

    /* A damaged length leaves nothing, which the reader then refuses. */
    return (Bytes){bytes, size < 0 ? 0 : Max(size - (uint8)bytes[size], 0), 0};
}

Graph *unopened_graph_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    Bytes payload = stored_payload(PG_GETARG_DATUM(number));

    host_begin(host, "unpacking the graph", 0);
    return graph_unpack(host, payload.at, (size_t)payload.count);
}

Family *unopened_family(Host *host, Datum value)
{
    Bytes payload = stored_payload(value);

    host_begin(host, "unpacking the family", 0);
    return family_unpack(host, payload.at, (size_t)payload.count);
}

Family *unopened_family_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    return family_described(host, compiled_argument(host, fcinfo, number));
}

const Graph *graph_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    return graph_opened(host, unopened_graph_argument(host, fcinfo, number));
}

Family *family_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    return family_open(host, unopened_family_argument(host, fcinfo, number));
}

Family *asked_argument(Host *host, FunctionCallInfo fcinfo)
{
    return family_open(host, compiled_argument(host, fcinfo, 0));
}

Family *asked_in_time(Host *host, FunctionCallInfo fcinfo)
{
    Family *family = asked_argument(host, fcinfo);

    return family_as_compiled(family) && narrowing_sums(host, family).count == 0
               ? family
               : family_described(host, family);
}

Row row_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    bytea *value = PG_GETARG_BYTEA_PP(number);

    return row_unpack(host, VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
}

Bytes stored_key(Datum datum)
{
    struct varlena *value = (struct varlena *)DatumGetPointer(datum);
    Bytes key;

    if (is_narrowed_value(datum, &key))
        return key;
    if (VARATT_IS_EXTERNAL_ONDISK(value) || VARATT_IS_COMPRESSED(value))
        return (Bytes){(char *)value, (int)VARSIZE_ANY(value), 0};
    value = pg_detoast_datum_packed(value);

    Bytes payload = stored_payload(PointerGetDatum(value));
    int digest_size = (int)VARSIZE_ANY_EXHDR(value) - 1 - payload.count;

    return digest_size > 0 ? (Bytes){payload.at + payload.count, digest_size, 0} : payload;
}

/* Returns whether what is kept belongs to the first argument. If not, starts afresh for it. */
static bool is_kept(Kept *kept, FunctionCallInfo fcinfo)
{
    Bytes key = stored_key(PG_GETARG_DATUM(0));
    bool is_same = kept->is_whole && kept->key.count == key.count &&
                   memcmp(kept->key.at, key.at, (size_t)key.count) == 0;

    kept->is_whole = false;
    if (is_same) {
        call_resume(kept->host);
        return true;
    }
    if (kept->host)
        call_end(kept->host, 0);
    *kept = (Kept){0};
    kept->host = call_begin_in(fcinfo->flinfo->fn_mcxt);
    APPEND(kept->host, kept->key, key.at, key.count);
    return false;
}

Kept *kept_for(FunctionCallInfo fcinfo)
{
    if (!fcinfo->flinfo->fn_extra)
        fcinfo->flinfo->fn_extra = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof(Kept));
    return fcinfo->flinfo->fn_extra;
}

const Graph *kept_graph(Kept *kept, FunctionCallInfo fcinfo)
{
    if (!is_kept(kept, fcinfo))
        kept->graph = graph_argument(kept->host, fcinfo, 0);
    kept_put_back(kept);
    return kept->graph;
}

const Family *kept_family(Kept *kept, FunctionCallInfo fcinfo)
{
    if (!is_kept(kept, fcinfo))
        kept->family = family_argument(kept->host, fcinfo, 0);
    kept_put_back(kept);
    return kept->family;
}

const LabelIndex *kept_label_index(Kept *kept, FunctionCallInfo fcinfo)
{
    if (!is_kept(kept, fcinfo))
        kept->labels = label_index_new(kept->host, unopened_family_argument(kept->host, fcinfo, 0));
    kept_put_back(kept);
    return &kept->labels;
}

Search *kept_search(Kept *kept, FunctionCallInfo fcinfo)
{
    if (!is_kept(kept, fcinfo))
        kept->search = search_new(kept->host, family_argument(kept->host, fcinfo, 0));
    return kept->search;
}
