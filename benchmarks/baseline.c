/* The baseline: what a careful user would write in C to check a `pushes` file for repeats.
 *
 * It reads the text in blocks, applies each push with memmove, takes a Lehmer rank with popcounts,
 * and tests and sets one bit of a bitmap of n! bits. It does less than `ksnake audit`: it looks up no
 * neighbours and names no witnesses.
 *
 *     cc -O3 -march=native -o baseline baseline.c
 *     ./baseline FILE [LIMIT]      stops after LIMIT codewords, if given
 *
 * It prints the number of codewords, the number of repeats, and whether the walk closed.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define MAX_N 13

/* -DFROM_BOTTOM=1 borrows ksnake's order of ranking, which keeps successive codewords near in memory. */
#ifndef FROM_BOTTOM
#define FROM_BOTTOM 0
#endif

static int fail(const char *message) {
    fprintf(stderr, "baseline: %s\n", message);
    return 2;
}

static inline uint64_t lehmer_rank(const uint8_t *word, int n) {
    uint64_t rank = 0;
    unsigned seen = 0;
    for (int k = 0; k < n; k++) {
        unsigned symbol = word[FROM_BOTTOM ? n - 1 - k : k], bit = 1u << symbol;
        rank = rank * (n - k) + symbol - __builtin_popcount(seen & (bit - 1));
        seen |= bit;
    }
    return rank;
}

int main(int argc, char **argv) {
    static char text[1 << 16];
    uint8_t first[MAX_N], word[MAX_N];
    uint64_t factorial = 1, size = 0, repeats = 0;
    unsigned push = 0;
    int n = 0;

    if (argc < 2) return fail("usage: baseline FILE [LIMIT]");
    uint64_t limit = argc > 2 ? strtoull(argv[2], NULL, 10) : UINT64_MAX;
    FILE *file = fopen(argv[1], "rb");
    if (!file) return fail("cannot open the file");

    do {
        if (!fgets(text, sizeof text, file)) return fail("no first codeword");
    } while (text[0] == '#');
    for (char *token = strtok(text, " \n"); token; token = strtok(NULL, " \n")) {
        if (n == MAX_N) return fail("too many symbols");
        first[n++] = atoi(token) - 1;
        factorial *= n;
    }
    memcpy(word, first, n);
    size_t bytes = factorial / 8 + 8;
    uint64_t *bitmap = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bitmap == MAP_FAILED) return fail("out of memory");
#ifdef MADV_HUGEPAGE
    madvise(bitmap, bytes, MADV_HUGEPAGE); /* as ksnake does */
#endif

    for (size_t length; size < limit && (length = fread(text, 1, sizeof text, file));) {
        for (size_t at = 0; at < length && size < limit; at++) {
            unsigned digit = text[at] - '0';
            if (digit < 10) {
                push = 10 * push + digit;
            } else if (push) {
                if (push < 2 || push > (unsigned)n) return fail("a push is out of range");
                uint64_t rank = lehmer_rank(word, n), bit = 1ull << (rank & 63);
                repeats += (bitmap[rank >> 6] & bit) != 0;
                bitmap[rank >> 6] |= bit;
                uint8_t top = word[push - 1];
                memmove(word + 1, word, push - 1);
                word[0] = top;
                push = 0;
                size++;
            }
        }
    }
    printf("%llu %llu %s\n", (unsigned long long)size, (unsigned long long)repeats,
           memcmp(word, first, n) ? "open" : "closed");
    return repeats != 0;
}
