/* A circuit as text and as bytes, as docs/formats.md defines them. */
#ifndef WCENUM_CIRCUIT_IO_H
#define WCENUM_CIRCUIT_IO_H

#include "core/base/text.h"
#include "core/base/wire.h"
#include "core/circuit/circuit.h"

void circuit_print(Text *text, const Circuit *circuit);
void circuit_write(Writer *writer, const Circuit *circuit);
/* These see to it that each arc leads to lower nodes. */
Circuit *circuit_scan(Scanner *scanner, int element_count);
Circuit *circuit_read(Reader *reader, int element_count);
/*
 * For a circuit from outside: what is wrong with it, or NULL. It cannot tell whether a set is under two arcs
 * of a node, which is NP-hard; but the passes only count such a set twice.
 */
const char *circuit_fault(Host *host, const Circuit *circuit);

#endif
