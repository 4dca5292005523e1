/*
 * A counter in the state for each rule that is partly decided, as in frontier-based search. Unlike
 * rule_tracker.c, it does not need a rule to fit in a bag.
 *
 * A rule's lane holds the number of present elements of its list, or all ones once the rule cannot be broken.
 * The rule is judged at the lowest vertex whose subtree has all its elements. Its lane then goes to another
 * rule, as in linear-scan register allocation.
 */
#include <math.h>

#include "core/base/groups.h"
#include "core/tables/rule_trackers.h"

enum {
    /* The vertices of a rule this short are linked, so that the tree brings them together. */
    LONGEST_KEPT_CLOSE = 4
};

typedef struct CounterTracker {
    Tracker tracker;
    const Graph *edges_of;
    const Rules *rules;
    Groups by_element; /* twice a rule's number, plus one for its list */
    int bits, end;     /* of a lane; the place after the last vertex */
    uint64_t safe;     /* a lane of all ones */
    /* Set for each decomposition. */
    const int *place;
    Groups by_last_place; /* the last group is judged at the very end */
    int *lane_of_rule;
    Ints rule_in_lane;
    Span judged; /* in this step */
} CounterTracker;

static int deciding_place(const CounterTracker *self, int element)
{
    if (!self->edges_of)
        return self->place[element];
    return MIN(self->place[self->edges_of->edges[element].source],
               self->place[self->edges_of->edges[element].target]);
}

/*
 * A subtree is a run of places that ends with its root, so the first ancestor at or past `last` has them all.
 */
static void find_lifetimes(CounterTracker *self, Host *host, const Decomposition *tree,
                           Groups *by_first_place)
{
    int end = tree->vertex_count;

    self->by_last_place = (Groups){0};
    groups_reset(host, by_first_place, end + 1);
    groups_reset(host, &self->by_last_place, end + 1);
    for (int number = 0; number < self->rules->all.count; number++) {
        Span elements = rule_elements(self->rules, &self->rules->all.at[number]);
        int first = end, last = 0;

        for (int i = 0; i < elements.count; i++, host_tick(host, 4)) {
            first = MIN(first, deciding_place(self, elements.at[i]));
            last = MAX(last, deciding_place(self, elements.at[i]));
        }
        groups_add(host, by_first_place, first, number);
        for (; first < last; host_tick(host, 2))
            first =
                tree->parent[tree->order[first]] < 0 ? end : tree->place[tree->parent[tree->order[first]]];
        groups_add(host, &self->by_last_place, first, number);
    }
    groups_seal(host, by_first_place);
    groups_seal(host, &self->by_last_place);
}

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    CounterTracker *self = (CounterTracker *)tracker;
    Groups by_first_place = {0};
    Ints free_lanes = {0};

    self->place = tree->place;
    self->lane_of_rule = NEW_ARRAY(host, int, self->rules->all.count);
    self->rule_in_lane = (Ints){0};
    find_lifetimes(self, host, tree, &by_first_place);
    for (int place = 0; place <= tree->vertex_count; place++) {
        for (int i = 0; i < group_size(&by_first_place, place); i++) {
            if (free_lanes.count == 0) {
                PUSH(host, free_lanes, self->rule_in_lane.count);
                PUSH(host, self->rule_in_lane, 0);
            }
            self->lane_of_rule[group_items(&by_first_place, place)[i]] = POP(free_lanes);
        }
        for (int i = 0; i < group_size(&self->by_last_place, place); i++)
            PUSH(host, free_lanes, self->lane_of_rule[group_items(&self->by_last_place, place)[i]]);
    }
    assert(free_lanes.count == self->rule_in_lane.count);
    tracker->join_ticks = self->rule_in_lane.count;
    tracker->words = lane_words(self->rule_in_lane.count, self->bits);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    CounterTracker *self = (CounterTracker *)tracker;
    const TableStep *step = tracker->step;
    int place = step->forgotten >= 0 ? self->place[step->vertex_in[step->forgotten]] : self->end;

    (void)tally;
    for (int i = 0; i < step->decided.count; i++) {
        for (int j = 0; j < group_size(&self->by_element, step->decided.at[i].element); j++) {
            int number = group_items(&self->by_element, step->decided.at[i].element)[j] / 2;

            self->rule_in_lane.at[self->lane_of_rule[number]] = number;
        }
    }

    self->judged = step->forgotten < 0 && !step->is_last ? (Span){0}
                                                         : (Span){group_items(&self->by_last_place, place),
                                                                  group_size(&self->by_last_place, place)};
}

static bool add_to_lane(const CounterTracker *self, Mask *own, int lane, uint64_t added)
{
    const Rule *rule = &self->rules->all.at[self->rule_in_lane.at[lane]];
    uint64_t before = lane_of(own, self->bits, lane), count = before + added;

    if (before == self->safe || added == self->safe ||
        (quota_is(rule->quota, rule->quota.least, rule->list_size) && count >= (uint64_t)rule->quota.least)) {
        lane_set(own, self->bits, lane, self->safe);
        return true;
    }
    lane_set(own, self->bits, lane, MIN(count, (uint64_t)rule->quota.most + 1));
    return rule->premise_size > 0 || count <= (uint64_t)rule->quota.most;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement decided, bool present)
{
    const CounterTracker *self = (const CounterTracker *)tracker;
    const int *roles = group_items(&self->by_element, decided.element);

    for (int i = 0; i < group_size(&self->by_element, decided.element); i++)
        /* A present element of the list counts; an absent one of the premise makes the rule safe. */
        if (roles[i] % 2 == present &&
            !add_to_lane(self, own, self->lane_of_rule[roles[i] / 2], present ? 1 : self->safe))
            return false;
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const CounterTracker *self = (const CounterTracker *)tracker;

    (void)choice;
    for (int lane = 0; lane < self->rule_in_lane.count; lane++)
        if (lane_of(other, self->bits, lane) &&
            !add_to_lane(self, own, lane, lane_of(other, self->bits, lane)))
            return false;
    return true;
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    const CounterTracker *self = (const CounterTracker *)tracker;

    (void)choice;
    for (int i = 0; i < self->judged.count; i++) {
        int lane = self->lane_of_rule[self->judged.at[i]];
        uint64_t count = lane_of(own, self->bits, lane);

        assert(count == 0 || self->rule_in_lane.at[lane] == self->judged.at[i]);
        if (count != self->safe && !quota_allows(self->rules->all.at[self->judged.at[i]].quota, (int)count))
            return false;
        lane_set(own, self->bits, lane, 0);
    }
    return true;
}

Tracker *counter_tracker_new(Host *host, const Family *family, const Rules *rules)
{
    CounterTracker *self = NEW(host, CounterTracker);
    const Graph *edges_of = family->elements == ELEMENTS_EDGES ? family->graph : NULL;
    VECTOR(Edge) links = {0};
    int longest = 0;

    *self = (CounterTracker){
        {start, prepare, .join = join, .decide = decide, .is_viable = is_viable}, edges_of, rules};
    groups_reset(host, &self->by_element, family->element_count);
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span elements = rule_elements(rules, rule);

        for (int i = 0, before = -1; i < elements.count; i++) {
            int vertex = edges_of ? edges_of->edges[elements.at[i]].source : elements.at[i];

            groups_add(host, &self->by_element, elements.at[i], 2 * number + (i >= rule->premise_size));
            if (i > 0 && vertex != before && elements.count <= LONGEST_KEPT_CLOSE)
                PUSH(host, links, edge_between(vertex, before));
            before = vertex;
        }
        longest = MAX(longest, rule->list_size);
        if (elements.count > LONGEST_KEPT_CLOSE)
            self->tracker.growth.detail_floor += log2(2 + MIN(rule->quota.most, rule->list_size / 4));
    }
    groups_seal(host, &self->by_element);
    self->bits = lane_bits_for((uint64_t)longest + 2);
    self->safe = bits_through(self->bits - 1);
    self->end = edges_of ? edges_of->vertex_count : family->element_count;
    self->tracker.graph = graph_from_edges(host, self->end, links.at, links.count);
    self->tracker.burden = "the tables keep a count for each long rule";
    self->tracker.relief = "Use fewer rules, or shorter ones.";
    return &self->tracker;
}
