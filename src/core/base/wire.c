/*
 * Varints, and the lists and strings that are made of them. A length is checked against the bytes that are
 * left before anything is allocated for it.
 */
#include "core/base/wire.h"

Writer writer_open(Host *host)
{
    Writer writer = {.host = host};

    write_unsigned(&writer, FIRST_FORMAT);
    return writer;
}

void write_ids(Writer *writer, const int64_t *ids, int count)
{
    write_unsigned(writer, (uint64_t)count);
    for (int i = 0; i < count; i++) {
        assert(i == 0 || id_at(ids, i - 1) < id_at(ids, i));
        write_unsigned(writer, id_step(id_at(ids, i), i ? &(int64_t){id_at(ids, i - 1)} : NULL));
    }
}

void write_string(Writer *writer, const char *string)
{
    size_t length = strlen(string);

    write_unsigned(writer, length);
    APPEND(writer->host, writer->bytes, string, length);
}

Reader reader_open(Host *host, const void *bytes, size_t size, const char *type_name)
{
    Reader reader = {host, bytes, bytes, (const unsigned char *)bytes + size, type_name};

    if (size == 0)
        read_fail(&reader, "there is no version byte");
    if (*reader.at < FIRST_FORMAT || *reader.at > NEWEST_FORMAT)
        host_fail(host, FAIL_BINARY, "The value is damaged, or comes from a later release of wcenum.",
                  "unsupported %s format version %d", type_name, *reader.at);
    reader.at++;
    return reader;
}

void reader_close(Reader *reader)
{
    if (reader->at != reader->end)
        read_fail(reader, "there are bytes after the value");
}

void read_fail(const Reader *reader, const char *cause)
{
    host_fail(reader->host, FAIL_BINARY, "The value is damaged, or was not written by wcenum.",
              "invalid binary %s at byte %ld: %s", reader->type_name, (long)(reader->at - reader->start),
              cause);
}

uint64_t read_long_unsigned(Reader *reader)
{
    uint64_t value = 0;

    for (int shift = 0;; shift += 7) {
        if (reader->at == reader->end)
            read_fail(reader, "the value is cut short");

        uint64_t byte = *reader->at++;

        if (shift == 63 && byte > 1)
            read_fail(reader, "an integer is too large");
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return value;
    }
}

int64_t read_signed(Reader *reader)
{
    uint64_t folded = read_unsigned(reader);

    return (int64_t)(folded & 1 ? ~(folded >> 1) : folded >> 1);
}

int read_length(Reader *reader, int limit)
{
    int length = read_below(reader, (int64_t)limit + 1);

    if (length > reader->end - reader->at)
        read_fail(reader, "the value is cut short");
    return length;
}

int read_ids(Reader *reader, Ids *ids, int limit)
{
    int count = read_length(reader, limit);

    RESERVE(reader->host, *ids, count + 1);
    for (int i = 0; i < count; i++) {
        int64_t *id = &ids->at[ids->count++];

        if (i == 0)
            *id = read_signed(reader);
        else if (__builtin_add_overflow(id[-1], read_unsigned(reader), id) ||
                 __builtin_add_overflow(*id, 1, id))
            read_fail(reader, "an id is out of range");
    }
    return count;
}

void read_string(Reader *reader, Bytes *bytes)
{
    int length = read_length(reader, INT32_MAX - 1);

    if (memchr(reader->at, 0, (size_t)length))
        read_fail(reader, "a string holds a zero byte");
    APPEND(reader->host, *bytes, reader->at, length);
    PUSH(reader->host, *bytes, '\0');
    reader->at += length;
}
