/*
 * Rules as constraints inside bags, as in bucket elimination. The tracker's graph is the primal graph, in
 * which the vertices of each rule are a clique, so some bag holds them all. A rule is checked when the last
 * of its vertices is introduced, on the scope's choice alone.
 */
#include "core/base/groups.h"
#include "core/search/mask_rule.h"
#include "core/tables/rule_trackers.h"

typedef struct RuleTracker {
    Tracker tracker;
    Host *host;
    const Graph *edges_of; /* if the elements are edges */
    const Rules *rules;
    Groups by_first_vertex; /* the first to be forgotten, whose bag holds the whole rule */
    Ints ends;
    /* The rules that the step's new vertex completes. */
    Mask conflicts;     /* pairs that may not both be present */
    MaskRules on_slots; /* other rules on vertices */
    Ints on_edges;      /* rules on edges, by number */
} RuleTracker;

static Span vertices_of(RuleTracker *self, const Rule *rule)
{
    Span elements = rule_elements(self->rules, rule);

    if (!self->edges_of)
        return elements;
    self->ends.count = 0;
    for (int i = 0; i < elements.count; i++) {
        PUSH(self->host, self->ends, self->edges_of->edges[elements.at[i]].source);
        PUSH(self->host, self->ends, self->edges_of->edges[elements.at[i]].target);
    }
    return span_of(&self->ends);
}

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    RuleTracker *self = (RuleTracker *)tracker;

    self->by_first_vertex = (Groups){0};
    self->on_slots = (MaskRules){0};
    self->on_edges = self->ends = (Ints){0};
    groups_reset(host, &self->by_first_vertex, tree->vertex_count);
    for (int number = 0; number < self->rules->all.count; number++) {
        Span vertices = vertices_of(self, &self->rules->all.at[number]);
        int first = vertices.at[0];

        for (int i = 1; i < vertices.count; i++)
            first = tree->place[vertices.at[i]] < tree->place[first] ? vertices.at[i] : first;
        groups_add(host, &self->by_first_vertex, first, number);
    }
    groups_seal(host, &self->by_first_vertex);
}

/* The slots of the vertices, or all ones if one of them is not in the scope. */
static Mask slots_of(const TableStep *step, Span vertices)
{
    Mask slots = 0;

    for (int i = 0; i < vertices.count; i++) {
        int slot = step->slot_of[vertices.at[i]];

        if (!(step->scope & bit_at(slot)) || step->vertex_in[slot] != vertices.at[i])
            return ~(Mask)0;
        slots |= bit_at(slot);
    }
    return slots;
}

static void add_if_completed(RuleTracker *self, int number)
{
    const TableStep *step = self->tracker.step;
    const Rule *rule = &self->rules->all.at[number];
    Mask slots = slots_of(step, vertices_of(self, rule));

    host_tick(self->host, 8);
    if (slots == ~(Mask)0 || !(slots & bit_at(step->introduced)))
        return;
    if (self->edges_of)
        PUSH(self->host, self->on_edges, number);
    else if (rule->list_size == 0 && rule->premise_size == 2)
        self->conflicts |= slots & ~bit_at(step->introduced);
    else
        PUSH(self->host, self->on_slots,
             (MaskRule){slots_of(step, rule_premise(self->rules, rule)),
                        slots_of(step, rule_list(self->rules, rule)), counts_of_quota(rule->quota)});
}

static void prepare(Tracker *tracker, Extent *tally)
{
    RuleTracker *self = (RuleTracker *)tracker;
    const TableStep *step = tracker->step;

    (void)tally;
    self->conflicts = 0;
    self->on_slots.count = self->on_edges.count = 0;
    for_each_bit (slot, step->introduced < 0 ? 0 : tracker->around_introduced | bit_at(step->introduced))
        for (int i = 0; i < group_size(&self->by_first_vertex, step->vertex_in[slot]); i++)
            add_if_completed(self, group_items(&self->by_first_vertex, step->vertex_in[slot])[i]);
}

static bool check_vertices(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const RuleTracker *self = (const RuleTracker *)tracker;

    (void)own;
    if (mates & self->conflicts)
        return false;
    for (int i = 0; i < self->on_slots.count; i++) {
        MaskRule rule = self->on_slots.at[i];

        if (is_subset(rule.premise, *choice) && !(rule.counts & bit_at(count_bits(rule.list & *choice))))
            return false;
    }
    host_tick(self->host, self->on_slots.count);
    return true;
}

static int count_inside_parts(const RuleTracker *self, Span edges, const Mask *choice)
{
    const int *slot_of = self->tracker.step->slot_of;
    int inside = 0;

    for (int i = 0; i < edges.count; i++) {
        Edge edge = self->edges_of->edges[edges.at[i]];

        assert(label_of(choice, slot_of[edge.source]) && label_of(choice, slot_of[edge.target]));
        inside += label_of(choice, slot_of[edge.source]) == label_of(choice, slot_of[edge.target]);
    }
    host_tick(self->host, 3 * (int64_t)edges.count);
    return inside;
}

static bool check_edges(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const RuleTracker *self = (const RuleTracker *)tracker;

    (void)own;
    (void)mates;
    for (int i = 0; i < self->on_edges.count; i++) {
        const Rule *rule = &self->rules->all.at[self->on_edges.at[i]];

        if (count_inside_parts(self, rule_premise(self->rules, rule), choice) == rule->premise_size &&
            !quota_allows(rule->quota, count_inside_parts(self, rule_list(self->rules, rule), choice)))
            return false;
    }
    return true;
}

/* The graph in which the vertices of each rule are a clique. */
static const Graph *rule_graph(RuleTracker *self, int vertex_count)
{
    VECTOR(Edge) edges = {0};

    for (int number = 0; number < self->rules->all.count; number++) {
        Span vertices = vertices_of(self, &self->rules->all.at[number]);

        for (int i = 0; i < vertices.count; i++)
            for (int j = 0; j < i; j++)
                if (vertices.at[i] != vertices.at[j])
                    PUSH(self->host, edges, edge_between(vertices.at[i], vertices.at[j]));
        host_tick(self->host, (int64_t)vertices.count * vertices.count);
    }

    const Graph *graph = graph_from_edges(self->host, vertex_count, edges.at, edges.count);

    host_release(self->host, edges.at);
    return graph;
}

Tracker *rule_tracker_new(Host *host, const Family *family, const Rules *rules)
{
    RuleTracker *self = NEW(host, RuleTracker);
    bool on_edges = family->elements == ELEMENTS_EDGES;
    double relief = 0;

    *self = (RuleTracker){
        .tracker = {start, prepare, on_edges ? check_edges : check_vertices},
        .host = host,
        .edges_of = on_edges ? family->graph : NULL,
        .rules = rules,
    };
    self->tracker.graph = rule_graph(self, on_edges ? family->graph->vertex_count : family->element_count);
    /* For the cost model: a rule on k vertices is taken to save 2^(1 - k) bits of choice. */
    for (int i = 0; i < rules->all.count && !on_edges; i++)
        relief += 2.0 / (double)bit_at(MIN(rule_elements(rules, &rules->all.at[i]).count, 60));

    self->tracker.growth.choice_relief = MIN(relief / MAX(self->tracker.graph->edge_count, 1), 0.5);
    return &self->tracker;
}
