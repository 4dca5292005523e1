/*
 * Writing and reading the stored forms, which are also the binary ones: streams of base-128 varints (LEB128),
 * the same on every machine. docs/formats.md defines them. Reading trusts nothing.
 */
#ifndef WCENUM_WIRE_H
#define WCENUM_WIRE_H

#include "core/base/vector.h"

enum {
    FIRST_FORMAT = 1,
    NEWEST_FORMAT = 5,
    WIRE_LONGEST_INTEGER = 10,
};

typedef struct Writer {
    Host *host;
    Bytes bytes;
} Writer;

/* A value has the oldest format that can hold it, so that equal values are equal bytes in every release. */
Writer writer_open(Host *host);

static inline int writer_format(const Writer *writer)
{
    return writer->bytes.at[0];
}

static inline void writer_needs_format(Writer *writer, char format)
{
    if (writer->bytes.at[0] < format)
        writer->bytes.at[0] = format;
}

/* Needs room for WIRE_LONGEST_INTEGER bytes, and returns the end. */
static inline char *put_unsigned(char *at, uint64_t value)
{
    for (; __builtin_expect(value >= 0x80, 0); value >>= 7)
        *at++ = (char)(value | 0x80);
    *at++ = (char)value;
    return at;
}

/* Zigzag encoding: 0, -1, 1, -2 become 0, 1, 2, 3. */
static inline uint64_t fold_sign(int64_t value)
{
    return value < 0 ? ~((uint64_t)value << 1) : (uint64_t)value << 1;
}

/* Delta encoding of ascending ids: how many were skipped since the one before, or the first id itself. */
static inline uint64_t id_step(int64_t id, const int64_t *before)
{
    return before ? (uint64_t)id - (uint64_t)*before - 1 : fold_sign(id);
}

/* Where to put up to `count` integers. writer_advance() then takes their end. */
static inline char *writer_room(Writer *writer, int count)
{
    RESERVE(writer->host, writer->bytes, (int64_t)count * WIRE_LONGEST_INTEGER);
    host_tick(writer->host, 2 + count);
    return writer->bytes.at + writer->bytes.count;
}

static inline void writer_advance(Writer *writer, const char *end)
{
    assert(end - writer->bytes.at <= writer->bytes.capacity);
    writer->bytes.count = (int)(end - writer->bytes.at);
}

static inline void write_unsigned(Writer *writer, uint64_t value)
{
    writer_advance(writer, put_unsigned(writer_room(writer, 1), value));
}

static inline void write_signed(Writer *writer, int64_t value)
{
    write_unsigned(writer, fold_sign(value));
}

/* A count, the first id, then the gap below each further one. The ids ascend strictly, and may be NULL. */
void write_ids(Writer *writer, const int64_t *ids, int count);
void write_string(Writer *writer, const char *string);

typedef struct Reader {
    Host *host;
    const unsigned char *start, *at, *end;
    const char *type_name;
} Reader;

/* Takes the version byte. */
Reader reader_open(Host *host, const void *bytes, size_t size, const char *type_name);
static inline int reader_format(const Reader *reader)
{
    return *reader->start;
}

/* Fails if bytes are left. */
void reader_close(Reader *reader);
_Noreturn void read_fail(const Reader *reader, const char *cause);

uint64_t read_long_unsigned(Reader *reader);

static inline uint64_t read_unsigned(Reader *reader)
{
    host_tick(reader->host, 2);
    return reader->at < reader->end && *reader->at < 0x80 ? *reader->at++ : read_long_unsigned(reader);
}

static inline int read_below(Reader *reader, int64_t bound)
{
    uint64_t value = read_unsigned(reader);

    if (bound <= 0 || value >= (uint64_t)bound)
        read_fail(reader, "a number is out of range");
    return (int)value;
}

int64_t read_signed(Reader *reader);
/* The number of items of a list, each of which takes at least a byte. */
int read_length(Reader *reader, int limit);
/* Appends them, and returns how many. */
int read_ids(Reader *reader, Ids *ids, int limit);
/* Appends it, with a zero byte. */
void read_string(Reader *reader, Bytes *bytes);

#endif
