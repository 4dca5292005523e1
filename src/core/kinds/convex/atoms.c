/*
 * Convex sets of a connected graph, by dynamic programming over a clique separator decomposition (Tarjan).
 * gluing.h defines ports, and what it is to reach one. The separators are the scopes of a heuristic
 * elimination tree that are small cliques, so a *piece* may be larger than a true atom.
 *
 * Pieces are taken from the leaves up, and the convex sets of each are listed. Each is combined with the sets
 * below the child pieces that it meets. The results are filed by what they hold and reach in the separator
 * above, which is all that the parent needs to know.
 */
#include "core/methods/registry.h"

#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/decompose/decomposition.h"
#include "core/kinds/convex/gluing.h"
#include "core/kinds/registry.h"

enum {
    LARGEST_SEPARATOR = 16,
    MOST_PORTS = 64,
};

/* A piece is named by its *top*: the vertex whose scope is the separator above it. */
typedef struct Atoms {
    const Decomposition *tree;
    Groups own, children; /* by top */
} Atoms;

/* Names the sets in and below a piece that hold just these places of the separator above it. */
typedef struct Signature {
    int top;
    unsigned held;
} Signature;

/*
 * Those of a signature's sets that reach just these places of the separator, as a node. Options are linked.
 */
typedef struct Option {
    unsigned reached;
    int node, next;
} Option;

/* A child piece whose separator the present set meets. */
typedef struct Touch {
    int first_option;
    int ports[LARGEST_SEPARATOR]; /* by place in its separator; -1 where that is held */
    Mask all_ports;               /* glue_set() adds those of the touches before it */
} Touch;

/* The state after choosing an option for some of the touched children. */
typedef struct Choice {
    Mask ports;   /* that those children reach, among the ports of the children still to come */
    Mask reached; /* the places of the separator above that are reached so far */
} Choice;

typedef struct Gluer {
    const Task *task;
    const Atoms *atoms;
    const Gluing *gluing;
    CircuitDraft draft;
    int root;
    Interner signatures;
    Ints first_options;
    VECTOR(Option) options;
    /* Of the present piece, whose first vertices are its separator. */
    int top, *place;
    Ints vertices;
    Groups children_at;
    Atom piece;
    /* Of the present set. */
    Marks is_touched;
    VECTOR(Touch) touches;
    Interner ports;      /* a key is the port's vertex, then the held vertices of its separator */
    Interner choices[2]; /* before and after the present child */
    Ints nodes[2];       /* by choice */
} Gluer;

static bool suits(const Task *task)
{
    return (task->traits.kind == &geodesic_convex_kind || task->traits.kind == &monophonic_convex_kind);
}

static bool is_separating_clique(Host *host, const Graph *graph, Span scope)
{
    for (int i = 0; i < scope.count; i++, host_tick(host, 5 * (int64_t)i))
        for (int j = 0; j < i; j++)
            if (graph_find_edge(graph, scope.at[i], scope.at[j]) < 0)
                return false;
    return scope.count <= LARGEST_SEPARATOR;
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    Atoms *atoms = NEW(host, Atoms);
    const Decomposition *tree = atoms->tree = decompose(host, graph, (Growth){0}, 0);
    int *top = NEW_ARRAY(host, int, graph->vertex_count), roots = 0, largest = 0;

    groups_reset(host, &atoms->own, graph->vertex_count);
    groups_reset(host, &atoms->children, graph->vertex_count);
    for (int i = graph->vertex_count - 1; tree && i >= 0; i--) {
        int vertex = tree->order[i], parent = tree->parent[vertex];

        top[vertex] =
            is_separating_clique(host, graph, decomposition_scope(tree, vertex)) ? vertex : top[parent];
        groups_add(host, &atoms->own, top[vertex], vertex);
        if (top[vertex] == vertex && parent >= 0)
            groups_add(host, &atoms->children, top[parent], vertex);
        roots += parent < 0;
    }
    groups_seal(host, &atoms->own);
    groups_seal(host, &atoms->children);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        largest = MAX(largest, group_size(&atoms->own, vertex));
    if (roots != 1)
        return DECLINED;

    /* The smaller the pieces, the likelier that their members can be listed. */
    Estimate estimate = {.ticks = INFINITY, .advice = ADVICE_ON_WIDTH, .prepared = atoms};

    (void)rival;
    estimate.hope = largest > 0.8 * graph->vertex_count ? 0 : 0.05;
    estimate.is_promising = estimate.perseveres = largest <= 16;
    set_phrase(estimate.cause, "the largest piece between clique separators has over %d vertices", largest);
    return estimate;
}

static Port port_numbered(const Gluer *gluer, int number)
{
    const int *key = interned_key(&gluer->ports, number);

    return (Port){key[0], {key + 1, gluer->ports.entries.at[number].size / (int)sizeof(int) - 1}};
}

/* Numbers the ports of a separator, and returns the places that are held. */
static unsigned find_ports(Gluer *gluer, Span separator, Touch *touch)
{
    int key[LARGEST_SEPARATOR + 1], count = 1;
    unsigned held = 0;

    for (int i = 0; i < separator.count; i++) {
        if (gluer->piece.is_member[gluer->place[separator.at[i]]]) {
            key[count++] = gluer->place[separator.at[i]];
            held |= 1U << i;
        }
    }
    for (int i = 0; i < separator.count; i++) {
        key[0] = gluer->place[separator.at[i]];
        touch->ports[i] = !held || held >> i & 1
                              ? -1
                              : intern(gluer->task->host, &gluer->ports, key, (size_t)count * sizeof(int));
        if (touch->ports[i] >= MOST_PORTS)
            host_abandon_attempt(gluer->task->host);
        touch->all_ports |= touch->ports[i] < 0 ? 0 : bit_at(touch->ports[i]);
    }
    return held;
}

static void find_touches(Gluer *gluer)
{
    Span members = gluer->piece.members;

    gluer->touches.count = 0;
    marks_clear(&gluer->is_touched);
    for (int i = 0; i < members.count; i++) {
        for (int j = 0; j < group_size(&gluer->children_at, members.at[i]);
             j++, host_tick(gluer->task->host, 5)) {
            int child = group_items(&gluer->children_at, members.at[i])[j];
            Touch touch = {0};

            if (!mark_new(&gluer->is_touched, child))
                continue;

            Signature signature = {child,
                                   find_ports(gluer, decomposition_scope(gluer->atoms->tree, child), &touch)};

            touch.first_option =
                gluer->first_options.at[intern_find(&gluer->signatures, &signature, sizeof signature)];
            PUSH(gluer->task->host, gluer->touches, touch);
        }
    }
}

/* Which ports the present set reaches itself, and to which others a path from outside each one goes on. */
typedef struct Ports {
    Mask reached_here, passes_to[MOST_PORTS];
    const Touch *above;
    int above_count;
} Ports;

/* The places of the separator above whose ports are among these. */
static Mask places_above(const Ports *ports, Mask among)
{
    Mask places = 0;

    for (int i = 0; i < ports->above_count; i++)
        places |= ports->above->ports[i] >= 0 && (among & bit_at(ports->above->ports[i])) ? bit_at(i) : 0;
    return places;
}

static void add_choice(Gluer *gluer, Choice choice, int left, int right)
{
    int number = intern(gluer->task->host, &gluer->choices[1], &choice, sizeof choice);

    if (number == gluer->nodes[1].count)
        PUSH(gluer->task->host, gluer->nodes[1], NODE_EMPTY);
    circuit_add(&gluer->draft, &gluer->nodes[1].at[number], left, right);
}

/* The latest choices become the earlier ones. */
static void start_choices(Gluer *gluer)
{
    Interner choices = gluer->choices[0];
    Ints nodes = gluer->nodes[0];

    gluer->choices[0] = gluer->choices[1];
    gluer->nodes[0] = gluer->nodes[1];
    gluer->choices[1] = choices;
    gluer->nodes[1] = nodes;
    intern_clear(&gluer->choices[1]);
    gluer->nodes[1].count = 0;
}

/*
 * Extends each choice by each option of a child, unless a port would be reached from both sides. `minded` is
 * the ports of the children still to come; the others are forgotten, so that more choices merge.
 */
static void choose_below(Gluer *gluer, const Ports *ports, const Touch *touch, Mask minded)
{
    start_choices(gluer);
    for (int number = touch->first_option; number >= 0; number = gluer->options.at[number].next) {
        Option option = gluer->options.at[number];
        Mask own = 0, passed = 0;

        for_each_bit (place, option.reached) {
            assert(touch->ports[place] >= 0); /* a held vertex is no port */
            own |= bit_at(touch->ports[place]);
            passed |= ports->passes_to[touch->ports[place]];
        }
        for (int i = 0; i < gluer->nodes[0].count && !(own & ports->reached_here); i++) {
            Choice before = *(const Choice *)interned_key(&gluer->choices[0], i);

            if (!(own & before.ports))
                add_choice(
                    gluer,
                    (Choice){(before.ports | passed) & minded, before.reached | places_above(ports, passed)},
                    gluer->nodes[0].at[i], option.node);
        }
    }
}

static void file_option(Gluer *gluer, Signature signature, unsigned reached, int node)
{
    Host *host = gluer->task->host;
    int number = intern(host, &gluer->signatures, &signature, sizeof signature);

    if (number == gluer->first_options.count)
        PUSH(host, gluer->first_options, -1);

    int option = gluer->first_options.at[number];

    while (option >= 0 && gluer->options.at[option].reached != reached)
        option = gluer->options.at[option].next;
    if (option < 0) {
        PUSH(host, gluer->options, (Option){reached, NODE_EMPTY, gluer->first_options.at[number]});
        option = gluer->first_options.at[number] = gluer->options.count - 1;
    }
    circuit_add(&gluer->draft, &gluer->options.at[option].node, node, NODE_UNIT);
}

/* A set that holds nothing of the separator above is complete, and goes to the root. */
static void glue_set(Gluer *gluer)
{
    Span separator = decomposition_scope(gluer->atoms->tree, gluer->top), members = gluer->piece.members;
    Touch above = {0};
    Ports ports = {.above = &above, .above_count = separator.count};
    int own = NODE_UNIT;

    intern_clear(&gluer->ports);

    Signature signature = {gluer->top, find_ports(gluer, separator, &above)};

    find_touches(gluer);
    for (int a = 0; a < gluer->ports.entries.count; a++) {
        ports.reached_here |= gluer->gluing->reaches(&gluer->piece, port_numbered(gluer, a)) ? bit_at(a) : 0;
        for (int b = 0; b < gluer->ports.entries.count; b++, host_tick(gluer->task->host, 10))
            ports.passes_to[a] |=
                gluer->gluing->passes(&gluer->piece, port_numbered(gluer, a), port_numbered(gluer, b))
                    ? bit_at(b)
                    : 0;
    }
    for (int i = 0; i < members.count; i++)
        if (members.at[i] >= separator.count)
            own = circuit_product(&gluer->draft,
                                  (int[]){own, element_node(gluer->vertices.at[members.at[i]])}, 2);
    for (int i = 1; i < gluer->touches.count; i++)
        gluer->touches.at[i].all_ports |= gluer->touches.at[i - 1].all_ports;
    start_choices(gluer);
    add_choice(gluer, (Choice){0, places_above(&ports, ports.reached_here)}, own, NODE_UNIT);
    for (int i = gluer->touches.count - 1; i >= 0; i--)
        choose_below(gluer, &ports, &gluer->touches.at[i], i ? gluer->touches.at[i - 1].all_ports : 0);
    for (int i = 0; i < gluer->nodes[1].count; i++) {
        if (signature.held)
            file_option(gluer, signature,
                        (unsigned)((const Choice *)interned_key(&gluer->choices[1], i))->reached,
                        gluer->nodes[1].at[i]);
        else
            circuit_add(&gluer->draft, &gluer->root, gluer->nodes[1].at[i], NODE_UNIT);
    }
}

static void enter_piece(Gluer *gluer, int top)
{
    Host *host = gluer->task->host;
    const Atoms *atoms = gluer->atoms;
    Span separator = decomposition_scope(atoms->tree, top);

    gluer->top = top;
    gluer->vertices.count = 0;
    APPEND(host, gluer->vertices, separator.at, separator.count);
    APPEND(host, gluer->vertices, group_items(&atoms->own, top), group_size(&atoms->own, top));
    for (int i = 0; i < gluer->vertices.count; i++)
        gluer->place[gluer->vertices.at[i]] = i;
    groups_reset(host, &gluer->children_at, gluer->vertices.count);
    for (int i = 0; i < group_size(&atoms->children, top); i++) {
        int child = group_items(&atoms->children, top)[i];
        Span shared = decomposition_scope(atoms->tree, child);

        for (int j = 0; j < shared.count; j++)
            groups_add(host, &gluer->children_at, gluer->place[shared.at[j]], child);
    }
    groups_seal(host, &gluer->children_at);
}

static void glue_piece(Gluer *gluer)
{
    Host *host = gluer->task->host;
    Family *family = family_kinds_within(host, gluer->task->family, span_of(&gluer->vertices));
    Stream *sets = rows_expand(host, family_rows(host, family, ROWS_SOON));
    bool *is_member = NEW_ZEROED(host, bool, gluer->vertices.count);
    int *members = NEW_ARRAY(host, int, gluer->vertices.count);

    gluer->piece = (Atom){host, family->graph, {members, 0}, is_member};
    for (const Ids *set; (set = sets->next(sets));) {
        for (int i = 0; i < set->count; i++)
            is_member[members[i] = (int)set->at[i]] = true;
        gluer->piece.members.count = set->count;
        gluer->piece.is_studied = false;
        if (set->count)
            glue_set(gluer);
        for (int i = 0; i < set->count; i++)
            is_member[members[i]] = false;
    }
}

/* Gives memory to all that grows while a piece is worked on, so that the piece's own can be released. */
static void reserve_memory(Gluer *gluer)
{
    Host *host = gluer->task->host;
    Interner *interners[] = {&gluer->signatures, &gluer->ports, &gluer->choices[0], &gluer->choices[1]};

    for (size_t i = 0; i < sizeof interners / sizeof *interners; i++) {
        intern(host, interners[i], "", 0);
        intern_clear(interners[i]);
    }
    RESERVE(host, gluer->first_options, 1);
    RESERVE(host, gluer->options, 1);
    RESERVE(host, gluer->touches, 1);
    RESERVE(host, gluer->nodes[0], 1);
    RESERVE(host, gluer->nodes[1], 1);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    int count = task->family->element_count;
    Gluer gluer = {task,
                   estimated->prepared,
                   task->traits.kind == &geodesic_convex_kind ? &geodesic_gluing : &monophonic_gluing,
                   circuit_draft(host, count),
                   NODE_EMPTY,
                   .place = NEW_ARRAY(host, int, count),
                   .is_touched = marks_new(host, count)};

    circuit_add(&gluer.draft, &gluer.root, NODE_UNIT, NODE_UNIT);
    reserve_memory(&gluer);
    for (int i = 0; i < count; i++) {
        int top = gluer.atoms->tree->order[i];

        if (group_size(&gluer.atoms->own, top) == 0)
            continue;
        enter_piece(&gluer, top);

        MemoryMark mark = host_mark(host);

        glue_piece(&gluer);
        host_release_since(host, mark);
    }
    answer_within_bounds(task, circuit_as_fixed(task, circuit_finish(&gluer.draft, gluer.root)), answer);
}

const Method atoms_method = {
    .name = "atoms",
    .title = "each piece between clique separators on its own",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
