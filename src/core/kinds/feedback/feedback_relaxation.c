/*
 * Feedback sets by implicit hitting sets, or cycle cuts: a solver for hitting sets (optimize/clauses.c) knows
 * only a pool of cycles. As soon as it has a set that would be an improvement but still has cycles, it is
 * stopped; the shortest of those join the pool, the set is repaired greedily and offered, and it starts
 * again.
 */
#include "core/base/sort.h"
#include "core/kinds/feedback/feedback.h"

typedef struct Feedback {
    Relaxation relaxation;
    Flood ahead;
    Search *trial; /* of the power set: it only holds a set */
    Rules pool;
    Interner known; /* the cycles of the pool */
    int *uses;      /* by element: in the cycles of the last repair */
} Feedback;

/* The view of a probe that the solver has. */
typedef struct Round {
    Probe probe;
    Probe *outer;
    Feedback *owner;
    Score best; /* of its acyclic sets */
    bool is_stopped;
} Round;

static void hold(Search *trial, Span set)
{
    search_undo(trial, (SearchMark){trial->family->element_count, 0});
    for (int i = 0; i < set.count; i++)
        search_decide(trial, set.at[i], true);
    host_tick(trial->host, set.count);
}

/* A shortest cycle through the element, in the trial's set. It is empty if there is none. */
static void add_cycle_through(Feedback *self, int element, Ints *cycle)
{
    Host *host = self->trial->host;
    int vertex = find_way_back(&self->ahead, self->trial, element, THROUGH_PRESENT),
        known = self->known.entries.count;

    cycle->count = 0;
    if (vertex < 0)
        return;
    PUSH(host, *cycle, element);
    for (; self->ahead.came_by[vertex] >= 0; vertex = self->ahead.came_from[vertex])
        PUSH(host, *cycle, self->ahead.came_by[vertex]);
    sort_by_key(host, cycle->at, cycle->count, NULL);
    if (intern(host, &self->known, cycle->at, (size_t)cycle->count * sizeof(int)) == known)
        rules_forbid(host, &self->pool, span_of(cycle));
}

/*
 * Pools a cycle through each element that is on one and not on those before. Of each, it drops the open
 * element that is in the most of them for its score. Returns whether there were any.
 */
static bool cut_cycles(Feedback *self, const Probe *probe, Span set, bool *is_dropped)
{
    Host *host = self->trial->host;
    SetList cycles = {0};
    Ints cycle = {0};

    hold(self->trial, set);
    self->ahead.component = cyclic_components(&self->ahead, self->trial, THROUGH_PRESENT, NULL);
    for (int i = 0; i < set.count; i++)
        self->uses[set.at[i]] = 0;
    for (int i = 0; i < set.count; i++) {
        if (self->uses[set.at[i]] || !is_on_some_cycle(&self->ahead, self->ahead.component, set.at[i]))
            continue;
        add_cycle_through(self, set.at[i], &cycle);
        set_list_add(host, &cycles, span_of(&cycle));
        for (int j = 0; j < cycle.count; j++)
            self->uses[cycle.at[j]]++;
    }
    self->ahead.component = NULL;
    for (int number = 0; number < cycles.ends.count; number++) {
        Span elements = set_list_at(&cycles, number);
        double most = -1;
        int chosen = -1;

        for (int i = 0; i < elements.count && (chosen < 0 || !is_dropped[chosen]); i++) {
            int element = elements.at[i];
            double worth = self->uses[element] / (double)MAX(probe->scores[element], 1);

            if (is_open(probe->search, element) && (worth > most || is_dropped[element])) {
                most = worth;
                chosen = element;
            }
        }
        assert(chosen >= 0); /* the present elements have no cycle */
        is_dropped[chosen] = true;
    }
    return cycles.ends.count > 0;
}

/* Drops elements until no cycle is left, and adds those that fit, the heaviest first. False if it had none.
 */
static bool repair(Feedback *self, const Probe *probe, Ints *set)
{
    Host *host = self->trial->host;
    bool *is_dropped = NEW_ZEROED(host, bool, self->trial->family->element_count);
    Ints dropped = {0};

    while (cut_cycles(self, probe, span_of(set), is_dropped)) {
        int kept = 0;

        for (int i = 0; i < set->count; i++) {
            if (is_dropped[set->at[i]])
                PUSH(host, dropped, set->at[i]);
            else
                set->at[kept++] = set->at[i];
        }
        set->count = kept;
    }
    if (dropped.count == 0)
        return false;
    dropped.count = 0;
    for (int i = 0; i < probe->search->open_count; i++)
        if (!is_present(self->trial, probe->search->order[i]) && probe->scores[probe->search->order[i]] > 0)
            PUSH(host, dropped, probe->search->order[i]);
    sort_by_key(host, dropped.at, dropped.count, probe->scores);
    for (; dropped.count; dropped.count--) {
        if (find_way_back(&self->ahead, self->trial, LAST(dropped), THROUGH_PRESENT) < 0) {
            search_decide(self->trial, LAST(dropped), true);
            PUSH(host, *set, LAST(dropped));
        }
    }
    return true;
}

static void refresh(Probe *probe)
{
    Round *round = (Round *)probe;

    round->outer->refresh(round->outer);
    probe->floor = round->is_stopped ? 2 * MOST_SCORE : MAX(round->outer->floor, round->best);
}

static void offer(Probe *probe, Span offered)
{
    Round *round = (Round *)probe;
    Host *host = probe->search->host;
    MemoryMark mark = host_mark(host);
    Score wanted = score_of(probe->scores, offered);
    Ints set = {0};

    APPEND(host, set, offered.at, offered.count);

    bool had_cycles = repair(round->owner, probe, &set);

    round->best = MAX(round->best, score_of(probe->scores, span_of(&set)));
    round->outer->offer(round->outer, span_of(&set));
    refresh(probe);
    round->is_stopped |= had_cycles && wanted > probe->floor;
    refresh(probe);
    host_release_since(host, mark);
}

static void limit(Probe *probe, Score bound)
{
    Round *round = (Round *)probe;

    if (!round->is_stopped)
        round->outer->limit(round->outer, MAX(bound, round->best));
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Feedback *self = (Feedback *)relaxation;
    Host *host = probe->search->host;
    Round round = {*probe, probe, self, NO_SCORE, true};
    Score most = NO_SCORE;

    round.probe.offer = offer;
    round.probe.refresh = refresh;
    round.probe.limit = limit;
    while (round.is_stopped) {
        round.is_stopped = false;
        refresh(&round.probe);
        most = clause_bound(&round.probe, &self->pool, false);
        host_tick(host, 100);
    }
    return MAX(most, round.best);
}

Relaxation *feedback_relaxation(Host *host, const Term *term)
{
    Feedback *self = NEW(host, Feedback);
    int count = term->kind->elements == ELEMENTS_EDGES ? term->given->edge_count : term->given->vertex_count;

    *self = (Feedback){{bound},
                       flood_new(host, term, ALONG),
                       search_new(host, family_of_ids(host, NULL, count)),
                       .uses = NEW_ARRAY(host, int, count)};
    /* They get their memory now, so that they can grow in the solver's scopes. */
    rules_reset(host, &self->pool);
    intern(host, &self->known, "", 1);
    return &self->relaxation;
}
