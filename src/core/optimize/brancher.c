/*
 * Best-first branch and bound with plunging (diving), as in MIP solvers. The node with the highest bound is
 * taken from a heap, and searched depth first for a few times what it cost to get there; what is then left
 * goes back. So cheap nodes are searched in depth, and costly ones best first. A waiting node is only its
 * path of decisions, which is replayed from the root.
 */
#include "core/optimize/brancher.h"

#include <math.h>

#include "core/family/traits.h"
#include "core/optimize/cutting.h"

enum {
    DEPTH_FIRST_FACTOR = 12,
    DEPTH_FIRST_WITH_CUTS = 20000, /* a jump also loses the basis and the cuts that suit a node */
    ROOT_FACTOR = 8, /* visiting the root again takes at most one part in this many of the time */
    VISITS_PER_PROBE = 2,
    MOST_WAITING = 1 << 20, /* past this many nodes, a plunge runs to its end */
};

/* Its parent with one more decision. */
typedef struct Node {
    int parent; /* -1 for the root */
    int element;
    bool present;
    Score bound;
} Node;

/* A decision of the present plunge. `is_second` once its other side has been taken. */
typedef struct Frame {
    SearchMark mark, since; /* before it; when the search was last propagated */
    int element;
    bool present, is_second;
    Score bound;
} Frame;

struct Brancher {
    Probe probe;
    Host *host;
    Incumbent *incumbent;
    Search *judge; /* tests the offers, and so stays at the start */
    const Family *family;
    Bounding bounding;
    SearchMark start;
    Relaxations relaxations;
    bool proves;
    Score lowest; /* of any set: a bound below it shows that there is no member */
    Score floor_at_root, floor_at_probing;
    int64_t visits;          /* since then */
    int64_t next_root_visit; /* in ticks */
    VECTOR(Node) nodes;
    Heap waiting;
    VECTOR(Frame) frames;
    /*
     * The heaviest set offered at this node, or at an ancestor if it still fits the decisions. Branching
     * follows it.
     */
    Ints guide;
    Score guide_score;
    bool is_guide_member;
};

static void refresh(Probe *probe)
{
    const Brancher *self = (Brancher *)probe;

    probe->floor = self->incumbent->floor;
    probe->floor += self->bounding == BY_CUTS ? scores_blur(&self->incumbent->scores, probe->floor) : 0;
}

static void offer(Probe *probe, Span set)
{
    Brancher *self = (Brancher *)probe;
    Score score = score_of(probe->scores, set);
    MemoryMark mark = host_mark(self->host);

    host_tick(self->host, 5 + set.count);

    bool is_member = score > probe->floor && search_accepts_exactly(self->judge, set);

    if (is_member)
        incumbent_add(self->incumbent, set);
    /* The judge's vectors may have grown, and the relaxation will release all that is newer than its call. */
    host_backdate_since(self->host, mark, self);
    refresh(probe);
    if (score < self->guide_score)
        return;
    self->guide.count = 0;
    self->guide_score = score;
    self->is_guide_member = is_member;
    APPEND(self->host, self->guide, set.at, set.count);
}

static void limit(Probe *probe, Score bound)
{
    Brancher *self = (Brancher *)probe;

    if (probe->is_root)
        incumbent_limit(self->incumbent, bound > probe->floor ? bound : self->incumbent->floor);
}

static bool agrees_with_guide(Brancher *self)
{
    const Search *search = self->probe.search;
    int present = 0;

    host_tick(self->host, self->guide.count);
    for (int i = 0; i < self->guide.count; i++) {
        if (is_absent(search, self->guide.at[i]))
            return false;
        present += is_present(search, self->guide.at[i]);
    }
    return present == search->present_count;
}

/* The least of the bounds. The advice of a later relaxation, which knows more, overrules an earlier one's. */
static Score ask_relaxations(Brancher *self, Score bound)
{
    Probe *probe = &self->probe;

    self->guide_score = NO_SCORE;
    self->guide.count = 0;
    for (int i = 0; i < self->relaxations.count && bound > probe->floor && probe->search->open_count; i++) {
        SearchMark mark = search_mark(probe->search);

        probe->element = -1;

        Score own = self->relaxations.at[i]->bound(self->relaxations.at[i], probe);

        bound = own < self->lowest ? NO_SCORE : MIN(bound, own);
        limit(probe, bound);
        if (bound > probe->floor && !search_propagate(probe->search, mark))
            return NO_SCORE;
        if (self->is_guide_member && self->guide_score == bound)
            break;
    }
    return bound;
}

/*
 * Returns the node's bound, or NO_SCORE if it is done with. While the guide attains the parent's bound and
 * still fits, the relaxations could say nothing new.
 */
static Score visit(Brancher *self, Score bound)
{
    Probe *probe = &self->probe;
    Search *search = probe->search;

    self->host->steps_done++;
    self->visits++;
    refresh(probe);
    probe->element = -1;
    bound = MIN(bound, probe_plain_bound(probe));
    if (bound > probe->floor && (self->guide_score != bound || !agrees_with_guide(self)))
        bound = ask_relaxations(self, bound);
    probe->is_root = probe->is_global = false;
    if (bound <= probe->floor)
        return MIN(bound, self->incumbent->floor);
    if (search->open_count > 0)
        return bound;
    incumbent_add(self->incumbent, (Span){search->present, search->present_count});
    return NO_SCORE;
}

/*
 * On a relaxation's advice; or else on an element of the guide; or else on the open one with the best score.
 */
static Frame choose_branch(Brancher *self, Score bound)
{
    Probe *probe = &self->probe;
    Search *search = probe->search;
    Frame frame = {
        search_mark(search), search_mark(search), probe->element, probe->present_first, false, bound};

    assert(search->open_count > 0);
    if (frame.element >= 0 && is_open(search, frame.element))
        return frame;
    for (int i = 0; i < self->guide.count; i++)
        if (is_open(search, self->guide.at[i]))
            return (Frame){frame.mark, frame.mark, self->guide.at[i], true, false, bound};
    frame.element = search->order[0];
    for (int i = 1; i < search->open_count; i++)
        if (probe->scores[search->order[i]] > probe->scores[frame.element])
            frame.element = search->order[i];
    frame.present = probe->scores[frame.element] > 0 && self->guide_score < bound;
    host_tick(self->host, search->open_count + self->guide.count);
    return frame;
}

static bool follow(Search *search, const Frame *frame)
{
    search_undo(search, frame->mark);
    search_decide(search, frame->element, frame->present);
    return search_propagate(search, frame->since);
}

/*
 * The way to a member cannot fail, so it needs no propagation at each step, which would take quadratic time.
 * This takes all of the guide's elements at once, or else leaves out all others. The last is left to
 * follow().
 */
static void head_for_guide(Brancher *self, Score bound)
{
    Search *search = self->probe.search;
    SearchMark since = search_mark(search);
    bool present = search->present_count < self->guide.count;

    for (int i = present ? self->guide.count - 1 : search->open_count - 1; i >= 0;
         i--, host_tick(self->host, 5)) {
        int element = present ? self->guide.at[i] : search->order[i];

        if (is_open(search, element)) {
            PUSH(self->host, self->frames,
                 (Frame){search_mark(search), since, element, present, false, bound});
            search_decide(search, element, present);
        }
    }
}

/* Goes on to the next node in depth-first order. False if there is none. */
static bool backtrack(Brancher *self)
{
    self->guide_score = NO_SCORE;
    for (; self->frames.count; self->frames.count--) {
        Frame *frame = &LAST(self->frames);

        if (frame->is_second || frame->bound <= self->incumbent->floor)
            continue;
        frame->is_second = true;
        frame->present = !frame->present;
        if (follow(self->probe.search, frame))
            return true;
    }
    return false;
}

static void add_waiting(Brancher *self, Node node)
{
    heap_push(self->host, &self->waiting, -(double)node.bound, self->nodes.count);
    PUSH(self->host, self->nodes, node);
}

/*
 * Ends a plunge: each untried side of a frame goes to the heap, and so does the node that was to come next.
 */
static void put_back(Brancher *self, int parent)
{
    assert(self->frames.count > 0);
    for (const Frame *frame = self->frames.at; frame <= &LAST(self->frames); frame++) {
        Node node = {parent, frame->element, frame->present, frame->bound};

        if (!frame->is_second)
            add_waiting(self, (Node){parent, frame->element, !frame->present, frame->bound});
        parent = self->nodes.count;
        if (frame == &LAST(self->frames))
            add_waiting(self, node);
        else
            PUSH(self->host, self->nodes, node);
    }
}

/* The global bound is the greatest among this node's and those of the waiting ones. */
static void report_bound(Brancher *self, Score bound)
{
    /* The heap's keys are rounded. */
    Score waiting =
        self->waiting.count
            ? score_below(-self->waiting.at[0].key * (1 + copysign(0x1p-51, -self->waiting.at[0].key)))
            : NO_SCORE;

    incumbent_limit(self->incumbent, MAX(MAX(bound, waiting), self->incumbent->floor));
}

static bool has_better_waiting(const Brancher *self, Score bound)
{
    return self->incumbent->best >= 0 && self->waiting.count && -self->waiting.at[0].key > (double)bound;
}

/*
 * A plunge. Returns false if it stopped early: once past the deadline, it does so on backtracking, or if a
 * waiting node has a better bound.
 */
static bool search_in_depth(Brancher *self, Score bound, int64_t deadline)
{
    self->frames.count = 0;
    self->guide_score = NO_SCORE;
    for (;; bound = LAST(self->frames).bound) {
        bound = visit(self, bound);
        if (self->proves && self->frames.count == 0)
            report_bound(self, bound);
        if (self->frames.count == 0 && self->proves && self->nodes.count == 0)
            self->start = search_mark(self->probe.search);
        if (bound > self->incumbent->floor) {
            if (self->is_guide_member && self->guide_score == bound && agrees_with_guide(self) &&
                !has_better_waiting(self, bound))
                head_for_guide(self, bound);
            else
                PUSH(self->host, self->frames, choose_branch(self, bound));
            if (host_ticks(self->host) > deadline && has_better_waiting(self, bound))
                return false;
            if (follow(self->probe.search, &LAST(self->frames)))
                continue;
        }
        if (incumbent_is_proven(self->incumbent) || !backtrack(self))
            return true;
        if (host_ticks(self->host) > deadline)
            return false;
    }
}

/* Replays the decisions of a node. False if no member is left there. */
static bool go_to(Brancher *self, int number)
{
    Search *search = self->probe.search;
    bool is_alive = true;

    search_undo(search, self->start);
    for (; number >= 0 && is_alive; number = self->nodes.at[number].parent, host_tick(self->host, 5))
        is_alive = search_decide(search, self->nodes.at[number].element, self->nodes.at[number].present);
    return is_alive && search_propagate(search, self->start);
}

/*
 * Probing: fixes each element in which no member above the floor differs from the best one. Without it, each
 * of the k best sets would find that out again. False if no member is left.
 */
static bool probe_root(Brancher *self)
{
    Search *search = self->probe.search;
    Span best = incumbent_best(self->incumbent);
    bool *is_best = NEW_ZEROED(self->host, bool, self->family->element_count), is_alive = true;

    for (int i = 0; i < best.count; i++)
        is_best[best.at[i]] = true;
    for (int element = 0; element < self->family->element_count && is_alive; element++) {
        Frame flipped = {search_mark(search), search_mark(search), element, !is_best[element]};

        if (!is_open(search, element))
            continue;
        self->guide_score = NO_SCORE;

        bool may_differ =
            follow(search, &flipped) && visit(self, self->incumbent->bound) > self->incumbent->floor;

        search_undo(search, flipped.mark);
        flipped.present = is_best[element];
        is_alive = may_differ || follow(search, &flipped);
    }
    host_release(self->host, is_best);
    self->visits = 0;
    self->floor_at_probing = self->incumbent->floor;
    return is_alive;
}

/* Under a higher floor the relaxations may fix more elements at the root, and that holds for every node. */
static void revisit_root(Brancher *self)
{
    int64_t began = host_ticks(self->host);
    bool should_probe = self->incumbent->wanted > 1 && self->incumbent->floor > self->floor_at_probing &&
                        self->visits > VISITS_PER_PROBE * (int64_t)self->start.open_count;

    if (!should_probe && (self->incumbent->floor == self->floor_at_root || began < self->next_root_visit))
        return;
    search_undo(self->probe.search, self->start);

    bool is_alive = !should_probe || probe_root(self);

    self->guide_score = NO_SCORE;
    self->probe.is_global = true;

    Score bound = is_alive ? visit(self, self->incumbent->bound) : NO_SCORE;

    incumbent_limit(self->incumbent, MAX(bound, self->incumbent->floor));
    self->start = search_mark(self->probe.search);
    self->floor_at_root = self->incumbent->floor;
    self->next_root_visit = began + ROOT_FACTOR * (host_ticks(self->host) - began);
}

/* The least and the heaviest set that the root allows are often members. */
static void offer_extremes(Brancher *self)
{
    const Search *search = self->probe.search;
    Ints set = {0};

    APPEND(self->host, set, search->present, search->present_count);
    offer(&self->probe, span_of(&set));
    for (int i = 0; i < search->open_count; i++)
        if (self->probe.scores[search->order[i]] > 0)
            PUSH(self->host, set, search->order[i]);
    offer(&self->probe, span_of(&set));
    host_release(self->host, set.at);
}

void brancher_prove(Brancher *self)
{
    Host *host = self->host;
    Incumbent *incumbent = self->incumbent;
    size_t room = MIN(MOST_WAITING, host->memory_limit / 8 / sizeof(Node));

    host_begin(host, "branch and bound", 0);
    self->proves = self->probe.is_root = self->probe.is_global = true;
    self->floor_at_root = self->floor_at_probing = NO_SCORE;
    refresh(&self->probe);
    offer_extremes(self);
    if (!self->probe.search->is_empty && !search_in_depth(self, -NO_SCORE, 0))
        put_back(self, -1);
    for (; self->waiting.count && !incumbent_is_proven(incumbent); revisit_root(self)) {
        int number = heap_pop(&self->waiting).item;
        Score bound = self->nodes.at[number].bound;
        int64_t began = host_ticks(host);

        if (bound <= incumbent->floor || !go_to(self, number))
            continue;

        int64_t cost = host_ticks(host) - began;

        if (!search_in_depth(
                self, bound,
                (size_t)self->nodes.count > room
                    ? INT64_MAX
                    : began +
                          (self->bounding == BY_CUTS ? DEPTH_FIRST_WITH_CUTS : DEPTH_FIRST_FACTOR) * cost))
            put_back(self, number);
    }
    incumbent_limit(incumbent, incumbent->floor);
}

bool brancher_explore(Brancher *self, const bool *is_free, int flipped, double ticks)
{
    Search *search = self->probe.search;
    Span best = incumbent_best(self->incumbent);

    assert(flipped < 0 || is_free[flipped]);
    search_undo(search, self->start);
    for (int i = 0; i < best.count; i++)
        if (!is_free[best.at[i]] || best.at[i] == flipped)
            search_decide(search, best.at[i], best.at[i] != flipped);
    if (flipped >= 0)
        search_decide(search, flipped, true);
    for (int i = search->open_count - 1; i >= 0; i--)
        if (!is_free[search->order[i]])
            search_decide(search, search->order[i], false);
    host_tick(self->host, 2 * (int64_t)self->family->element_count);
    return !search_propagate(search, self->start) ||
           search_in_depth(self, -NO_SCORE, host_ticks(self->host) + (int64_t)ticks);
}

bool family_has_relaxation(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->new_relaxation)
            return true;
    return has_only_implications(family);
}

/* The linear one goes first, unless the kinds' own ones say all that it would. */
static void add_relaxations(Brancher *self, bool is_pure)
{
    const Family *family = self->family;
    Relaxations own = {0};

    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];
        if (term->kind->new_relaxation)
            PUSH(self->host, own,
                 priced_relaxation(self->host, family, term->kind->new_relaxation(self->host, term)));
    }
    if (has_only_implications(family)) {
        PUSH(self->host, own, priced_relaxation(self->host, family, implication_relaxation(self->host)));
        is_pure = has_only(family_traits(family), HAS_FIXED | HAS_RULES);
    }
    if (own.count == 0 || !is_pure)
        PUSH(self->host, self->relaxations, linear_relaxation(self->host, family));
    APPEND(self->host, self->relaxations, own.at, own.count);
}

Brancher *brancher_new(const Family *family, Incumbent *incumbent, Bounding bounding)
{
    Host *host = incumbent->host;
    Brancher *self = NEW(host, Brancher);
    bool is_pure = family->terms.count == 1 && has_only(family_traits(family), HAS_FIXED);

    *self = (Brancher){
        {search_new(host, family), incumbent->scores.at, .offer = offer, .refresh = refresh, .limit = limit},
        host,
        incumbent,
        search_new(host, family),
        family,
        bounding};
    for (int element = 0; element < incumbent->scores.count; element++)
        self->lowest += MIN(incumbent->scores.at[element], 0);
    self->probe.wants_one = incumbent->wanted == 1;
    self->probe.may_dominate = is_pure && self->probe.wants_one;
    self->start = search_mark(self->probe.search);
    if (bounding == BY_CUTS)
        add_cutting_relaxations(host, family, &self->relaxations);
    else
        add_relaxations(self, is_pure);
    RESERVE(host, self->guide, 1);
    RESERVE(host, self->frames, 1);
    return self;
}
