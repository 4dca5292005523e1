/* Nodes are written from the leaves up. In bytes, an inner factor is its distance below the node that has it.
 */
#include "core/circuit/circuit_io.h"

#include <stdio.h>

typedef struct Assembly {
    Ints first_arc;
    VECTOR(Arc) arcs;
} Assembly;

static Assembly assembly_new(Host *host, int element_count)
{
    int count = element_node(element_count) + 1;

    return (Assembly){{NEW_ZEROED(host, int, count), count, count}};
}

static int next_node(const Assembly *assembly)
{
    return assembly->first_arc.count - 1;
}

static Circuit *assembled(Host *host, Assembly *assembly, int element_count, int root)
{
    Circuit *circuit = NEW(host, Circuit);

    RESERVE(host, assembly->arcs, 1);
    *circuit = (Circuit){element_count, next_node(assembly), root, assembly->first_arc.at, assembly->arcs.at};
    return circuit;
}

void circuit_print(Text *text, const Circuit *circuit)
{
    text_add(text, "circuit{");
    /* A bound is enough, and takes no time. */
    if (text->only_measures)
        text->length += (int64_t)circuit->first_arc[circuit->node_count] * 2 *
                        (snprintf(NULL, 0, "%d", circuit->node_count) + 1);
    for (int node = first_inner_node(circuit); node < circuit->node_count && !text->only_measures; node++) {
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++) {
            text_add(text, i == 0 ? "" : i == circuit->first_arc[node] ? "," : "|");
            text_add_integer(text, circuit->arcs[i].left);
            text_add(text, "*");
            text_add_integer(text, circuit->arcs[i].right);
        }
    }
    text_add(text, "}root(");
    if (circuit->root != NODE_EMPTY)
        text_add_integer(text, circuit->root);
    text_add(text, ")");
}

static int scan_node(Scanner *scanner, const Assembly *assembly)
{
    int node = scan_count(scanner);

    if (node >= next_node(assembly))
        scan_fail(scanner, "the circuit has no node %d yet", node);
    return node;
}

static void scan_keyword(Scanner *scanner, const char *word)
{
    if (!scan_word(scanner, word))
        scan_fail(scanner, "expected \"%s\"", word);
}

Circuit *circuit_scan(Scanner *scanner, int element_count)
{
    Host *host = scanner->host;
    Assembly assembly = assembly_new(host, element_count);

    scan_keyword(scanner, "circuit");
    for (int i = 0; scan_item(scanner, i); i++) {
        do {
            int left = scan_node(scanner, &assembly);

            scan_expect(scanner, '*');

            Arc arc = {left, scan_node(scanner, &assembly)};

            PUSH(host, assembly.arcs, arc);
        } while (scan_symbol(scanner, '|'));
        PUSH(host, assembly.first_arc, assembly.arcs.count);
    }
    scan_keyword(scanner, "root");
    scan_expect(scanner, '(');

    int root = scan_peek(scanner) == ')' ? NODE_EMPTY : scan_node(scanner, &assembly);

    scan_expect(scanner, ')');
    return assembled(host, &assembly, element_count, root);
}

static inline uint64_t code_of_factor(const Circuit *circuit, int node, int factor)
{
    return factor < first_inner_node(circuit) ? 2 * (uint64_t)factor : 2 * (uint64_t)(node - factor) - 1;
}

void circuit_write(Writer *writer, const Circuit *circuit)
{
    write_unsigned(writer, (uint64_t)(circuit->node_count - first_inner_node(circuit)));
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        write_unsigned(writer, (uint64_t)(circuit->first_arc[node + 1] - circuit->first_arc[node] - 1));
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++) {
            char *at =
                put_unsigned(writer_room(writer, 2), code_of_factor(circuit, node, circuit->arcs[i].left));

            writer_advance(writer, put_unsigned(at, code_of_factor(circuit, node, circuit->arcs[i].right)));
        }
    }
    write_unsigned(writer, (uint64_t)(circuit->root - NODE_EMPTY));
}

static inline int read_factor(Reader *reader, int leaves, int node)
{
    uint64_t code = read_unsigned(reader);

    if (code / 2 >= (uint64_t)(code % 2 ? node - leaves : leaves))
        read_fail(reader, "an arc of a circuit leads to no lower node");
    return code % 2 ? node - 1 - (int)(code / 2) : (int)(code / 2);
}

Circuit *circuit_read(Reader *reader, int element_count)
{
    Host *host = reader->host;
    Assembly assembly = assembly_new(host, element_count);
    int leaves = element_node(element_count), inner = read_length(reader, INT32_MAX / 2);

    RESERVE(host, assembly.first_arc, inner);
    for (int node = leaves; node < leaves + inner; node++) {
        for (int left = read_length(reader, INT32_MAX / 2); left >= 0; left--) {
            Arc arc = {.left = read_factor(reader, leaves, node)};

            arc.right = read_factor(reader, leaves, node);
            PUSH(host, assembly.arcs, arc);
        }
        PUSH(host, assembly.first_arc, assembly.arcs.count);
    }
    return assembled(host, &assembly, element_count, read_below(reader, leaves + inner + 1) + NODE_EMPTY);
}
