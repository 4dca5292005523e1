/*
 * The text and stored forms of a family, as docs/formats.md defines them. Both readers trust nothing, and
 * open nothing.
 */
#ifndef WCENUM_FAMILY_IO_H
#define WCENUM_FAMILY_IO_H

#include "core/family/condition.h"

void family_print(Text *text, const Family *family);
Family *family_parse(Host *host, const char *text);

void family_write(Writer *writer, const Family *family);
Family *family_unpack(Host *host, const void *bytes, size_t size);

/* The rest is for the conditions. */

typedef struct FamilyPrinter {
    Text *text;
    const Family *root;
    int items; /* so far, in this operand */
} FamilyPrinter;

/* Adds the "&" that goes before each item but the first. */
Text *print_next_item(FamilyPrinter *printer);
void print_operand(const FamilyPrinter *outer, const Family *family);
/* A family with elements of its own. */
void print_nested(const FamilyPrinter *outer, const Family *family);
/* As `name(1..4)`, without an end that is `no_min` or `no_max`. */
void print_range(Text *text, const char *name, Amount min, Amount no_min, Amount max, Amount no_max);
void print_elements(Text *text, const Family *family, Span elements);
void print_weights(Text *text, const Amount *weights, int count);

typedef struct FamilyParser {
    Scanner scanner;
    Family *root;
    int operands, depth;
    Ids ids; /* scratch */
} FamilyParser;

Family *scan_operand(FamilyParser *parser);
Family *scan_nested(FamilyParser *parser);
/* Fails if the family has no such element. */
int scanned_element(Scanner *scanner, const Family *family, int64_t id);
Quota scan_count_range(Scanner *scanner);
/* An end that is left out stays as it is. */
void scan_weight_range(Scanner *scanner, Amount *least, Amount *most);
/* `owner` is what has a weight, for the error. */
Amount *scan_weights(Scanner *scanner, int count, const char *owner);

/* That of every term so far, so that each graph is stored once. */
typedef VECTOR(const Graph *) Graphs;

typedef struct FamilyWriter {
    Writer *bytes;
    Graphs graphs;
    int lacking_format; /* the oldest one for whose conditions it has left no room so far */
} FamilyWriter;

void write_operand(FamilyWriter *writer, const Family *operand);
void write_nested(FamilyWriter *writer, const Family *family);
void write_sum(Writer *writer, const Sum *sum, int count);

typedef struct FamilyReader {
    Reader bytes;
    Graphs graphs;
    Family *root;
    int operands, depth;
} FamilyReader;

Family *read_operand(FamilyReader *reader);
Family *read_nested(FamilyReader *reader);
/* Its weights are the caller's to release. */
Sum read_sum(Reader *reader, int count);

#endif
