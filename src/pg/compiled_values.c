/* Reference counting, in which each reference belongs to a memory context and ends with it. */
#include "pg/compiled_values.h"

#include "lib/ilist.h"
#include "utils/expandeddatum.h"
#include "utils/memutils.h"

#include "core/conditions/compiled.h"
#include "pg/call.h"
#include "pg/stored.h"

typedef struct Unpacked {
    dlist_node link;
    Host *host;
    Bytes key;
    uint64 serial;
    Family *family;
    int references;
    bool is_prepared;
} Unpacked;

typedef struct Reference {
    MemoryContextCallback callback;
    Unpacked *unpacked;
    /* Only for that of a call site. */
    dlist_node link;
    const FmgrInfo *function;
    int argument;
} Reference;

typedef struct NarrowedValue {
    ExpandedObjectHeader header;
    Unpacked *unpacked;
    Bytes key; /* a zero byte, which starts no stored form; the serial number; and the narrowing's bytes */
    struct varlena *flat;
} NarrowedValue;

enum {
    NARROWING_AT = 1 + sizeof(uint64)
};

static dlist_head all_unpacked = DLIST_STATIC_INIT(all_unpacked), call_sites = DLIST_STATIC_INIT(call_sites);

static void let_go(Unpacked *unpacked)
{
    if (!unpacked || --unpacked->references > 0)
        return;
    dlist_delete(&unpacked->link);
    MemoryContextDelete(call_context(unpacked->host));
}

static void end_reference(void *argument)
{
    Reference *reference = argument;

    if (reference->function)
        dlist_delete(&reference->link);
    let_go(reference->unpacked);
}

static Reference *refer_from(MemoryContext context, Unpacked *unpacked)
{
    Reference *reference = MemoryContextAllocZero(context, sizeof *reference);

    *reference = (Reference){{end_reference, reference}, unpacked};
    MemoryContextRegisterResetCallback(context, &reference->callback);
    if (unpacked)
        unpacked->references++;
    return reference;
}

static Reference *reference_of_call_site(const FmgrInfo *function, int argument)
{
    dlist_iter each;

    dlist_foreach(each, &call_sites)
    {
        Reference *reference = dlist_container(Reference, link, each.cur);

        if (reference->function == function && reference->argument == argument)
            return reference;
    }
    return NULL;
}

static Reference *new_call_site(const FmgrInfo *function, int argument)
{
    Reference *reference = refer_from(function->fn_mcxt, NULL);

    reference->function = function;
    reference->argument = argument;
    dlist_push_head(&call_sites, &reference->link);
    return reference;
}

/* Until it is whole its memory is the caller's, so that an error leaves nothing behind. */
static void unpack_for(Reference *site, Bytes key, Bytes payload)
{
    static uint64 serial;

    let_go(site->unpacked);
    site->unpacked = NULL;

    Host *host = call_begin();
    Unpacked *unpacked = NEW(host, Unpacked);

    *unpacked = (Unpacked){.host = host, .serial = ++serial, .references = 1};
    APPEND(host, unpacked->key, key.at, key.count);
    host_begin(host, "unpacking the family", 0);
    unpacked->family = family_open(host, family_unpack(host, payload.at, (size_t)payload.count));
    MemoryContextSetParent(call_context(host), TopMemoryContext);
    dlist_push_head(&all_unpacked, &unpacked->link);
    site->unpacked = unpacked;
}

static const Family *borrow(Host *host, Unpacked *unpacked)
{
    refer_from(call_context(host), unpacked);
    call_beside(host, unpacked->host);
    return unpacked->family;
}

static Family *family_of_narrowed(Host *host, const NarrowedValue *value)
{
    const Family *whole = borrow(host, value->unpacked);
    Family *family = family_of_same_terms(host, whole);

    family_impose_compiled(host, family, whole, true);
    family_impose_compiled(
        host, family,
        family_unpack(host, value->key.at + NARROWING_AT, (size_t)value->key.count - NARROWING_AT), false);
    return family;
}

static Size flat_size(ExpandedObjectHeader *header)
{
    NarrowedValue *value = (NarrowedValue *)header;

    if (!value->flat) {
        Host *host = call_begin_unlimited();
        struct varlena *flat = (struct varlena *)DatumGetPointer(
            call_end(host, family_datum(host, family_of_narrowed(host, value))));

        value->flat = memcpy(MemoryContextAllocHuge(header->eoh_context, VARSIZE(flat)), flat, VARSIZE(flat));
        pfree(flat);
    }
    return VARSIZE(value->flat);
}

static void flatten_into(ExpandedObjectHeader *header, void *result, Size size)
{
    memcpy(result, ((NarrowedValue *)header)->flat, size);
}

static const ExpandedObjectMethods narrowed_methods = {flat_size, flatten_into};

static const NarrowedValue *as_narrowed(Datum value)
{
    if (!VARATT_IS_EXTERNAL_EXPANDED(DatumGetPointer(value)) ||
        DatumGetEOHP(value)->eoh_methods != &narrowed_methods)
        return NULL;
    return (const NarrowedValue *)DatumGetEOHP(value);
}

bool is_narrowed_value(Datum value, Bytes *key)
{
    const NarrowedValue *narrowed = as_narrowed(value);

    if (narrowed)
        *key = narrowed->key;
    return narrowed != NULL;
}

static bool has_key(const Unpacked *unpacked, Bytes key)
{
    return unpacked && unpacked->key.count == key.count &&
           memcmp(unpacked->key.at, key.at, (size_t)key.count) == 0;
}

Family *compiled_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    Datum value = PG_GETARG_DATUM(number);
    Reference *site = reference_of_call_site(fcinfo->flinfo, number);

    if (as_narrowed(value))
        return family_of_narrowed(host, as_narrowed(value));
    if (!site || !has_key(site->unpacked, stored_key(value))) {
        Datum fetched = PointerGetDatum(PG_DETOAST_DATUM_PACKED(value));
        Bytes payload = stored_payload(fetched);

        if (!fcinfo->flinfo || payload.count == 0 || payload.at[0] < FORMAT_OF_CIRCUITS)
            return unopened_family(host, fetched);
        site = site ? site : new_call_site(fcinfo->flinfo, number);
        unpack_for(site, stored_key(value), payload);
        if (fetched != value)
            pfree(DatumGetPointer(fetched));
    } else if (!site->unpacked->is_prepared) {
        /* Only now is it clear that the value is asked more than once. */
        site->unpacked->is_prepared = true;
        call_resume(site->unpacked->host);
        family_expect_what_ifs(site->unpacked->host, site->unpacked->family);
    }
    return family_copy(host, borrow(host, site->unpacked));
}

static bool only_narrows(const Family *family, const Family *whole)
{
    const Compiled *compiled = family_as_compiled(whole);

    if (!compiled || compiled->circuit != family_as_compiled(family)->circuit || family->ids != whole->ids ||
        family->labels != whole->labels || family->terms.count != whole->terms.count)
        return false;
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].given != whole->terms.at[i].given ||
            family->terms.at[i].kind != whole->terms.at[i].kind)
            return false;
    return true;
}

static Datum expanded_datum(Host *host, Unpacked *unpacked, const Family *family)
{
    Family *narrowing = family_of_ids(host, NULL, family->element_count);
    Writer writer = writer_open(host);

    family_impose_compiled(host, narrowing, family, false);
    family_write(&writer, narrowing);

    MemoryContext context =
        AllocSetContextCreate(CurrentMemoryContext, "wcenum narrowed family", ALLOCSET_SMALL_SIZES);
    NarrowedValue *value = MemoryContextAllocZero(context, sizeof *value);
    int size = NARROWING_AT + writer.bytes.count;

    EOH_init_header(&value->header, &narrowed_methods, context);
    value->unpacked = refer_from(context, unpacked)->unpacked;
    value->key = (Bytes){MemoryContextAllocZero(context, (Size)size), size, 0};
    memcpy(value->key.at + 1, &unpacked->serial, sizeof unpacked->serial);
    memcpy(value->key.at + NARROWING_AT, writer.bytes.at, (size_t)writer.bytes.count);
    return EOHPGetRWDatum(&value->header);
}

Datum narrowed_datum(Host *host, Family *family)
{
    dlist_iter each;

    if (!family_as_compiled(family))
        return family_datum(host, family_described(host, family));
    dlist_foreach(each, &all_unpacked)
    {
        Unpacked *unpacked = dlist_container(Unpacked, link, each.cur);

        if (only_narrows(family, unpacked->family))
            return expanded_datum(host, unpacked, family);
    }
    return family_datum(host, family);
}
