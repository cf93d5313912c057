package qfq.template.sql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qfq.error.DefinitionException;
import qfq.error.Position;

/** A run of tokens, which knows its parentheses. Indexes count from the start of the run. */
final class TokenRange {
  private static final int MAX_DEPTH = 200;

  private final List<SqlToken> tokens;
  private final int[] closer;
  private final int from;
  private final int to;

  private TokenRange(List<SqlToken> tokens, int[] closer, int from, int to) {
    this.tokens = tokens;
    this.closer = closer;
    this.from = from;
    this.to = to;
  }

  static TokenRange of(List<SqlToken> tokens, Position position) {
    int[] closer = IntStream.range(0, tokens.size()).toArray();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      SqlToken token = tokens.get(i);
      boolean keyword = i == 0 || !tokens.get(i - 1).is(".");
      if (token.is("(") || (keyword && token.is("CASE"))) {
        open.push(i);
      } else if (token.is(")")) {
        while (!open.isEmpty() && tokens.get(open.element()).is("CASE")) {
          open.pop();
        }
        if (!open.isEmpty()) {
          closer[open.pop()] = i;
        }
      } else if (keyword
          && token.is("END")
          && !open.isEmpty()
          && tokens.get(open.element()).is("CASE")) {
        closer[open.pop()] = i;
      }
      if (open.size() > MAX_DEPTH) {
        throw new DefinitionException(position, "the SQL is nested too deeply.");
      }
    }
    return new TokenRange(tokens, closer, 0, tokens.size());
  }

  int size() {
    return to - from;
  }

  boolean isEmpty() {
    return to == from;
  }

  SqlToken get(int index) {
    return tokens.get(from + index);
  }

  SqlToken last() {
    return tokens.get(to - 1);
  }

  Stream<SqlToken> all() {
    return tokens.subList(from, to).stream();
  }

  TokenRange range(int start, int end) {
    return new TokenRange(tokens, closer, from + start, from + Math.max(start, end));
  }

  TokenRange from(int start) {
    return range(start, size());
  }

  /** The index after the token, or after its closing token if it opens parentheses or a CASE. */
  int after(int index) {
    return Math.min(to, closer[from + index] + 1) - from;
  }

  /** What stands between the token and its closing token. */
  TokenRange inside(int index) {
    return range(index + 1, after(index) - 1);
  }

  /** Whether the opener at the index is closed by the last token of this run. */
  boolean closesAtEnd(int index, String opener) {
    return index < size() - 1 && get(index).is(opener) && after(index) == size();
  }

  /** The first of these keywords outside parentheses, or the size if there is none. */
  int find(Set<String> keywords) {
    int at = 0;
    while (at < size() && !(get(at).isAny(keywords) && (at == 0 || !get(at - 1).is(".")))) {
      at = after(at);
    }
    return at;
  }

  boolean contains(Set<String> keywords) {
    return find(keywords) < size();
  }

  /** The runs between separators outside parentheses. */
  List<TokenRange> split(Set<String> separators) {
    List<TokenRange> parts = new ArrayList<>();
    TokenRange rest = this;
    for (int at = rest.find(separators); at < rest.size(); at = rest.find(separators)) {
      parts.add(rest.range(0, at));
      rest = rest.from(at + 1);
    }
    parts.add(rest);
    return parts;
  }

  /** The numbers of the holes in this run. */
  BitSet holes() {
    BitSet holes = new BitSet();
    all().forEach(token -> holes.set(token.firstHole(), token.endHole()));
    return holes;
  }
}
