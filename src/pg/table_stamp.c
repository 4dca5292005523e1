/* A stamp is the table's OID, the active MVCC snapshot, and the current command and subtransaction. */
#include "pg/table_stamp.h"

#include "access/relation.h"
#include "access/xact.h"
#include "catalog/catalog.h"
#include "catalog/pg_am.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

/* Only there does the snapshot alone say what is seen. A child may be a foreign table. */
static bool is_plain_heap(Oid table)
{
    Relation relation = relation_open(table, NoLock);
    bool is_plain = relation->rd_rel->relam == HEAP_TABLE_AM_OID && !relation->rd_rel->relhassubclass &&
                    !relation->rd_rel->relrowsecurity && !IsSystemRelation(relation);

    relation_close(relation, NoLock);
    return is_plain;
}

static void append_transactions(StringInfo stamp, const TransactionId *running, int count)
{
    appendBinaryStringInfo(stamp, (const char *)&count, sizeof count);
    if (count > 0)
        appendBinaryStringInfo(stamp, (const char *)running, count * (int)sizeof *running);
}

bool stamp_table(StringInfo stamp, Oid table)
{
    if (!OidIsValid(table) || !ActiveSnapshotSet() || !is_plain_heap(table) ||
        pg_class_aclcheck(table, GetUserId(), ACL_SELECT) != ACLCHECK_OK)
        return false;

    Snapshot snapshot = GetActiveSnapshot();
    /* The last two change with this transaction's own DDL and rollbacks, which no snapshot shows. */
    uint32 numbers[] = {table,
                        snapshot->xmin,
                        snapshot->xmax,
                        snapshot->curcid,
                        GetCurrentCommandId(false),
                        GetCurrentSubTransactionId()};

    appendBinaryStringInfo(stamp, (const char *)numbers, sizeof numbers);
    append_transactions(stamp, snapshot->xip, (int)snapshot->xcnt);
    append_transactions(stamp, snapshot->subxip, snapshot->subxcnt);
    return snapshot->snapshot_type == SNAPSHOT_MVCC;
}
