/*
 * Set partitions of the slots in a canonical form, as in the connectivity states of frontier-based search.
 * Each slot has a byte, and eight are handled at once within a word (SWAR). A slot's label is 1 plus the
 * least slot of its class, or 0 if it is in none, so equal partitions are equal words.
 */
#ifndef WCENUM_LABELS_H
#define WCENUM_LABELS_H

#include <assert.h>

#include "core/base/bits.h"

#define EACH_BYTE UINT64_C(0x0101010101010101)

static inline int label_words(int slot_count)
{
    return (slot_count + 7) / 8;
}

static inline int label_of(const Mask *labels, int slot)
{
    return (int)(labels[slot >> 3] >> (slot & 7) * 8) & 0xff;
}

/* Sets the label of a slot that has none, or clears the one that it has. */
static inline void label_toggle(Mask *labels, int slot, int label)
{
    assert(label >= 0 && label < 128);
    labels[slot >> 3] ^= (Mask)label << (slot & 7) * 8;
}

/* 1 in each byte that equals `label`. Labels are below 128, so no byte carries into the next. */
static inline Mask bytes_equal(Mask word, int label)
{
    return (~((word ^ (Mask)label * EACH_BYTE) + 0x7f * EACH_BYTE) >> 7) & EACH_BYTE;
}

/* The slots with this label. The product gathers the low bits of the eight bytes into the top one. */
static inline Mask labels_class(const Mask *labels, int words, int label)
{
    Mask slots = 0;

    for (int i = 0; i < words; i++)
        slots |= (bytes_equal(labels[i], label) * UINT64_C(0x0102040810204080)) >> 56 << 8 * i;
    return slots;
}

static inline void labels_replace(Mask *labels, int words, int from, int to)
{
    for (int i = 0; i < words; i++)
        labels[i] ^= bytes_equal(labels[i], from) * (Mask)(from ^ to);
}

/* Merges the classes of two slots. Returns whether they were apart. */
static inline bool labels_merge(Mask *labels, int words, int slot, int other)
{
    int a = label_of(labels, slot), b = label_of(labels, other);

    assert(a && b);
    labels_replace(labels, words, MAX(a, b), MIN(a, b));
    return a != b;
}

/* Takes a slot out of its class. Returns whether others are left in it. */
static inline bool labels_remove(Mask *labels, int words, int slot)
{
    int label = label_of(labels, slot);

    label_toggle(labels, slot, label);
    if (label != slot + 1)
        return true;

    Mask others = labels_class(labels, words, label);

    if (others)
        labels_replace(labels, words, label, lowest_bit(others) + 1);
    return others != 0;
}

/* The slots that are in a class and are not its least. */
static inline Mask labels_followers(const Mask *labels, int words)
{
    Mask slots = 0, own = UINT64_C(0x0807060504030201);

    for (int i = 0; i < words; i++, own += 8 * EACH_BYTE) {
        Mask leading = bytes_equal(labels[i], 0) | bytes_equal(labels[i] ^ own, 0);

        slots |= ((leading ^ EACH_BYTE) * UINT64_C(0x0102040810204080)) >> 56 << 8 * i;
    }
    return slots;
}

/* For assertions: whether exactly these slots have a label, and each label names the least of its class. */
static inline bool labels_are_canonical(const Mask *labels, int words, Mask slots)
{
    if ((bits_through(8 * words - 1) & ~labels_class(labels, words, 0)) != slots)
        return false;
    for_each_bit (slot, slots) {
        int label = label_of(labels, slot);

        if (label > slot + 1 || label_of(labels, label - 1) != label)
            return false;
    }
    return true;
}

/* Small numbers packed side by side. `bits` is a power of two, up to 64. */

static inline int lane_bits_for(uint64_t largest)
{
    int bits = 2;

    while (bits < 64 && largest >> bits)
        bits *= 2;
    return bits;
}

static inline int lane_words(int lane_count, int bits)
{
    return (lane_count * bits + 63) / 64;
}

static inline uint64_t lane_of(const Mask *lanes, int bits, int lane)
{
    return (lanes[lane * bits >> 6] >> (lane * bits & 63)) & bits_through(bits - 1);
}

static inline void lane_set(Mask *lanes, int bits, int lane, uint64_t value)
{
    assert(value <= bits_through(bits - 1));
    lanes[lane * bits >> 6] ^= (lane_of(lanes, bits, lane) ^ value) << (lane * bits & 63);
}

#endif
