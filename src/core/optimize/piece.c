/*
 * Adjacency lists in one array, with lazy deletion: a list is compacted when it is next read, and moves to
 * the end of the array when it outgrows its room. Nothing is undone; a branch works on a copy.
 */
#include "core/optimize/piece.h"

/* All in few blocks, since a search makes a piece for each node. */
static Piece *piece_new(Host *host, int count, int64_t arcs)
{
    Piece *piece =
        host_allocate(host, 1, sizeof(Piece) + (size_t)count * (sizeof(PieceVertex) + sizeof(int) + 1));
    PieceVertex *at = (PieceVertex *)(piece + 1);
    int *queue = (int *)(at + count);

    *piece = (Piece){host, count, at, .queue = queue, .is_kept = (bool *)(queue + count)};
    memset(piece->is_kept, 0, (size_t)count);
    RESERVE(host, piece->heads, arcs + 8);
    host_tick(host, 60 + 2 * (int64_t)count + arcs / 2);
    return piece;
}

Piece *piece_of_edges(Host *host, int count, const Edge *edges, int edge_count)
{
    Piece *piece = piece_new(host, count, 2 * (int64_t)edge_count);

    memset(piece->at, 0, (size_t)count * sizeof *piece->at);
    for (int i = 0; i < edge_count; i++, host_tick(host, 2)) {
        piece->at[edges[i].source].room++;
        piece->at[edges[i].target].room++;
    }
    for (int vertex = count - 1; vertex >= 0; vertex--) {
        piece->at[vertex].first = piece->heads.count;
        piece->heads.count += piece->at[vertex].room;
        piece_queue(piece, vertex);
    }
    for (int i = 0; i < edge_count; i++, host_tick(host, 3))
        piece_link(piece, edges[i].source, edges[i].target);
    return piece;
}

Piece *piece_copy(const Piece *piece)
{
    Piece *copy = piece_new(piece->host, piece->count, piece->heads.count);

    memcpy(copy->at, piece->at, (size_t)piece->count * sizeof *piece->at);
    memcpy(copy->queue, piece->queue, (size_t)piece->queued * sizeof(int));
    APPEND(piece->host, copy->heads, piece->heads.at, piece->heads.count);
    copy->queued = piece->queued;
    return copy;
}

Piece *piece_part(Piece *piece, Span vertices, const int *number)
{
    int64_t arcs = 0;

    for (int i = 0; i < vertices.count; i++)
        arcs += piece->at[vertices.at[i]].degree;

    Piece *part = piece_new(piece->host, vertices.count, arcs);

    for (int i = 0; i < vertices.count; i++) {
        Span around = piece_neighbors(piece, vertices.at[i]);
        PieceVertex *vertex = &part->at[i];

        assert(!piece->at[vertices.at[i]].is_gone && number[vertices.at[i]] == i);
        *vertex = piece->at[vertices.at[i]];
        vertex->first = part->heads.count;
        vertex->room = around.count;
        vertex->origin = vertices.at[i];
        vertex->is_queued = false;
        for (int j = 0; j < around.count; j++)
            part->heads.at[part->heads.count++] = number[around.at[j]];
    }
    return part;
}

void piece_remove(Piece *piece, int vertex)
{
    const PieceVertex *own = &piece->at[vertex];

    assert(!own->is_gone);
    piece->at[vertex].is_gone = true;
    for (const int *head = piece->heads.at + own->first; head < piece->heads.at + own->first + own->count;
         head++) {
        if (!piece->at[*head].is_gone) {
            piece->at[*head].degree--;
            piece_queue(piece, *head);
        }
    }
    host_tick(piece->host, 3 + own->count);
}

void piece_keep(Piece *piece, int vertex)
{
    piece->is_kept[vertex] = true;
    piece->gained += piece->at[vertex].weight;
    piece_remove(piece, vertex);
}

static void add_arc(Piece *piece, int from, int to)
{
    PieceVertex *own = &piece->at[from];

    if (own->count == own->room && piece_neighbors(piece, from).count >= own->room - own->room / 4) {
        own->room = 2 * own->room + 2;
        RESERVE(piece->host, piece->heads, own->room);
        memcpy(piece->heads.at + piece->heads.count, piece->heads.at + own->first,
               (size_t)own->count * sizeof(int));
        own->first = piece->heads.count;
        piece->heads.count += own->room;
    }
    piece->heads.at[own->first + own->count++] = to;
    own->degree++;
    piece_queue(piece, from);
}

void piece_link(Piece *piece, int a, int b)
{
    assert(a != b && !piece->at[a].is_gone && !piece->at[b].is_gone);
    add_arc(piece, a, b);
    add_arc(piece, b, a);
}

void piece_keep_unless(Piece *piece, int vertex, Span others)
{
    PUSH(piece->host, piece->afterthoughts, (Afterthought){vertex, piece->reasons.count, others.count});
    APPEND(piece->host, piece->reasons, others.at, others.count);
}

void piece_keep_with(Piece *piece, int vertex, int other)
{
    piece_keep_unless(piece, vertex, (Span){&other, 1});
    LAST(piece->afterthoughts).follows = true;
}

void piece_unfold(Piece *piece)
{
    for (int i = piece->afterthoughts.count - 1; i >= 0; i--) {
        Afterthought thought = piece->afterthoughts.at[i];
        bool any = false;

        for (int j = 0; j < thought.count; j++)
            any |= piece->is_kept[piece->reasons.at[thought.first + j]];
        piece->is_kept[thought.vertex] |= any == thought.follows;
        host_tick(piece->host, 2 + thought.count);
    }
}
