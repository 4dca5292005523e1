"""Stored values through dumps, binary COPY, a crash and other encodings; and the frozen samples."""

import csv
import io
import struct

from support import ROOT, DatabaseTest, grid_edges, run

SCHEMA = f"""
CREATE TABLE kept (
    id int PRIMARY KEY, g wcgraph,
    f wcfamily GENERATED ALWAYS AS (wc_restrict(wc_family(g, 'connected'), max_size => 2)) STORED
);
INSERT INTO kept VALUES (1, wc_graph($$VALUES ('Zürich', 'say "hi"'), ('Zürich', E'tab\\t\\\\')$$)),
    (2, wc_graph('{grid_edges(150)}')), (3, 'vertices{{}}');
CREATE TABLE listed AS SELECT wc_rows(f) AS r FROM kept WHERE id = 1;
INSERT INTO listed SELECT format('[free%s]', array_agg(i::bigint * i * i))::wcrow FROM generate_series(1, 200) i;
CREATE UNIQUE INDEX ON listed (r);
CREATE INDEX ON listed USING hash (r);
CREATE INDEX ON listed USING gin (wc_possible(r));
CREATE INDEX ON kept (wc_count(f));
CREATE VIEW literal AS SELECT '[free{{1}}]'::wcrow AS r, 'forest(edges{{(1,2)}})'::wcfamily AS f;
"""

# Written by hand from docs/formats.md. ONE is the ids {1}, TWO {1,2}, and ANY_SIZE the bounds of a family.
ONE, TWO, ANY_SIZE = "01 02", "02 02 00", "00 ffffffff07"
MALFORMED = {
    "an integer is too large": ("wcrow", f"01 {'ff' * 9} 7f"),
    "an id is out of range": ("wcrow", f"01 01 00 02 fe{'ff' * 8}01 00 00"),
    "appears twice": ("wcrow", f"01 02 00 {ONE} 00 00 {ONE} 01"),
    "a string holds a zero byte": ("wcgraph", f"01 01 {ONE} 0100 00"),
    "a label is used twice": ("wcgraph", f"01 01 {TWO} 0161 0161 00 00"),
    "an edge is a loop": ("wcgraph", f"02 04 {TWO} 01 00 00"),
    "a number is out of range": ("wcgraph", f"01 00 {TWO} 01 05 00"),
    "a kind is unknown": ("wcfamily", f"01 01 0178 00 00 {ONE} 00 00 00 {ANY_SIZE}"),
    "appears twice in a rule": ("wcfamily", f"01 00 {TWO} 01 00 02 00 00 03 01 00 {ANY_SIZE}"),
    "only packings have parts": ("wcfamily", f"01 00 {ONE} 00 01 00 01 00 00 00 {ANY_SIZE}"),
    "a union has no operand": ("wcfamily", f"02 00 {ONE} 00 00 {ANY_SIZE} 00 01 00 00"),
    "has a kind in a union": (
        "wcfamily",
        f"02 00 {ONE} 00 00 {ANY_SIZE} 00 01 01 01 01 06{b'forest'.hex()} 00 00 {ONE} 00 00 00 {ANY_SIZE} 00 00",
    ),
}
MISSPELLED = {
    "the text ends inside quotes": ("wcgraph", 'vertices{1:"a'),
    'expected "," or "}", but the text ends': ("wcrow", "[all{1"),
    "expected 2 weights": ("wcfamily", "subsets{1,2} & total(..3){1}"),
    "element 1 appears twice in a rule": ("wcfamily", "subsets{1,2} & if{1} all{1,2}"),
}


def contents(session):
    return [
        session.rows("SELECT id, g::text, f::text, wc_count(f) FROM kept ORDER BY id"),
        session.rows("SELECT r::text, (SELECT count(*) FROM listed b WHERE b.r = a.r) FROM listed a ORDER BY r"),
        session.rows("SELECT r::text, wc_count(f) FROM literal"),
    ]


def copy_in(session, type_name, payload):
    """Sends bytes to a type's binary input, and returns the value's text."""
    data = b"PGCOPY\n\xff\r\n\0" + struct.pack("!iihi", 0, 0, 1, len(payload)) + payload + b"\xff\xff"
    session.rows(f"DROP TABLE IF EXISTS received; CREATE TABLE received (v {type_name})")
    session.cursor.copy_expert("COPY received FROM STDIN (FORMAT binary)", io.BytesIO(data))
    return session.value("SELECT v::text FROM received")


def samples(version="*"):
    for path in sorted((ROOT / "test/fixtures").glob(f"format_{version}.tsv")):
        with path.open(encoding="utf-8") as lines:
            yield from csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)


class Storage(DatabaseTest):
    def test_dump_and_restore(self):
        self.db.rows(SCHEMA)
        restored = self.new_database("restored", extension=False)
        run("psql", "-X", "-v", "ON_ERROR_STOP=1", "restored", input=run("pg_dump", "test"))
        self.assertEqual(contents(restored), contents(self.db))
        # The empty set, each vertex and each edge.
        self.assertEqual([row[3] for row in contents(restored)[0]], [6, 1 + 150 * 150 + 2 * 150 * 149, 1])

    def test_binary_copy(self):
        self.db.rows(SCHEMA + "CREATE TABLE together AS SELECT g, f, r FROM kept, listed")
        data = io.BytesIO()
        self.db.cursor.copy_expert("COPY together TO STDOUT (FORMAT binary)", data)
        self.db.rows("CREATE TABLE copied (LIKE together)")
        self.db.cursor.copy_expert("COPY copied FROM STDIN (FORMAT binary)", io.BytesIO(data.getvalue()))
        digests = "SELECT md5(t::text) FROM {} t"
        self.assertCountEqual(self.db.column(digests.format("copied")), self.db.column(digests.format("together")))

    def test_crash_restart(self):
        server, session = self.new_server("crashing")
        session.rows("CREATE EXTENSION wcenum;" + SCHEMA)
        before = contents(session)
        server.control("crash")
        server.control("start")
        session = self.connect(host=str(server.folder), dbname="postgres")
        session.rows("SET enable_seqscan = off")
        self.assertEqual(contents(session), before)

    def test_frozen_samples_open_in_every_form(self):
        self.assertGreater(len(list(samples())), 10)
        for sample in samples():
            name, text = sample["type"], sample["text"]
            with self.subTest(text[:60]):
                self.assertEqual(self.db.value(f"SELECT %s::{name}::text", text), text)
                self.assertEqual(copy_in(self.db, name, bytes.fromhex(sample["binary"])), text)
                # A cast without a function takes the bytes as a table on disk would hold them.
                self.db.rows(f"CREATE CAST (bytea AS {name}) WITHOUT FUNCTION")
                self.assertEqual(self.db.value(f"SELECT decode(%s, 'hex')::{name}::text", sample["stored"]), text)
                self.db.rows(f"DROP CAST (bytea AS {name})")

    def test_rows_keep_their_bytes_since_indexes_order_by_them(self):
        for sample in samples():
            if sample["type"] == "wcrow":
                sent = self.db.value("SELECT encode(wcrow_send(%s), 'hex')", sample["text"])
                self.assertEqual(sent, sample["stored"])

    def test_damaged_binary_is_refused(self):
        for sample in samples():
            good = bytes.fromhex(sample["binary"])
            for bad in (good[:-1], good + b"\0", b"\x63" + good[1:], b""):
                with self.assertRaises(Exception) as caught:
                    copy_in(self.db, sample["type"], bad)
                self.assertEqual(caught.exception.pgcode, "22P03", bad)

    def test_each_flaw_is_named(self):
        for flaw, (name, payload) in MALFORMED.items():
            with self.subTest(flaw):
                with self.assertRaisesRegex(self.db.connection.DataError, flaw) as caught:
                    copy_in(self.db, name, bytes.fromhex(payload))
                self.assertEqual(caught.exception.pgcode, "22P03")
        for flaw, (name, text) in MISSPELLED.items():
            self.assertIn(flaw, self.assert_fails(self.db, "22P02", f"SELECT %s::{name}", text).pgerror)

    def test_a_long_excerpt_is_cut_between_characters(self):
        for name in ("é" * 200, "a" + "é" * 200):
            error = self.assert_fails(self.db, "22023", "SELECT wc_family('VALUES (1, 2)', %s)", name)
            self.assertRegex(error.pgerror, r'é\.\.\."')

    def test_other_encodings(self):
        labelled = "wc_graph($$VALUES ('Zürich', 'Genève')$$)"
        sent = bytes(self.db.value(f"SELECT wcgraph_send({labelled})"))
        for encoding in ("LATIN1", "SQL_ASCII"):
            session = self.new_database(encoding.lower(), f"ENCODING '{encoding}' LOCALE 'C'")
            session.connection.set_client_encoding("UTF8")
            self.assertEqual(session.value(f"SELECT wc_labels({labelled}, '{{1,2}}')"), ["Genève", "Zürich"])
            self.assertEqual(session.value(f"SELECT wc_ids({labelled}::text::wcgraph, '{{Zürich}}')"), [2])
            self.assertIn("Genève", copy_in(session, "wcgraph", sent))
            error = self.assert_fails(session, "22023", f"SELECT wc_ids({labelled}, '{{Zürch}}')")
            self.assertIn("Zürch", error.diag.message_primary)
        foreign = bytes(self.db.value("SELECT wcgraph_send(wc_graph($$VALUES ('東京', 'a')$$))"))
        for database, payload, sqlstate in (
            ("latin1", foreign, "22P05"),
            ("test", sent.replace("ü".encode(), b"\xff\xff"), "22021"),
        ):
            with self.assertRaises(Exception) as caught:
                copy_in(self.connect(dbname=database), "wcgraph", payload)
            self.assertEqual(caught.exception.pgcode, sqlstate)

    def test_labels_that_differ_in_case_beyond_ascii_warn(self):
        self.db.rows("SELECT wc_graph($$VALUES ('Örebro', 'örebro')$$)")
        self.assertIn("look alike", self.db.connection.notices[0])

    def test_bad_text_is_a_soft_error_where_the_server_has_those(self):
        for name, text in (("wcrow", "[all{1,1}]"), ("wcgraph", "edges{1:(1,2),1:(2,3)}"), ("wcfamily", "x")):
            if self.db.connection.server_version >= 160000:
                self.assertFalse(self.db.value("SELECT pg_input_is_valid(%s, %s)", text, name))
            self.assert_fails(self.db, "22023" if name == "wcgraph" else "22P02", f"SELECT %s::{name}", text)
