package qfq.report.column;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import qfq.account.AccountState;
import qfq.account.Authentication;
import qfq.account.AuthenticationLink;
import qfq.error.DefinitionException;
import qfq.error.Position;
import qfq.report.link.Arguments;
import qfq.report.link.Link;
import qfq.report.link.LinkRenderer;
import qfq.report.link.PageAddress;
import qfq.report.link.Qualifier;
import qfq.store.StoreKind;
import qfq.store.Value;
import qfq.store.Visit;
import qfq.template.Scope;

/** {@code _authenticate}: {@code username|user data|features|link qualifiers}. */
final class AuthenticateColumn implements SpecialColumn {
  private static final String RESULT = "authResult";
  private static final Pattern QUALIFIER = Pattern.compile("(?s)[A-Za-z](:.*)?");
  private static final List<Qualifier> VISIBLE =
      List.of(
          Qualifier.TEXT,
          Qualifier.BUTTON,
          Qualifier.PICTURE,
          Qualifier.GLYPH,
          Qualifier.BULLET,
          Qualifier.CHECK,
          Qualifier.EDIT_ICON,
          Qualifier.NEW_ICON,
          Qualifier.DELETE_ICON,
          Qualifier.HELP_ICON,
          Qualifier.INFO_ICON,
          Qualifier.SHOW_ICON);

  @Override
  public Value render(Value value, Scope scope, Position position) {
    Deque<Value> arguments =
        new ArrayDeque<>(Arguments.split(value, '|', Arguments.StoredSyntax.NOWHERE));
    String username = arguments.pop().text().strip();
    Map<String, String> data = pairs(takeUnlessQualifier(arguments), "&", position);
    Map<String, String> features = pairs(takeUnlessQualifier(arguments), "&,", position);
    Link link = Link.of(List.copyOf(arguments), value, position);
    link.preset(Qualifier.RENDER_MODE, VISIBLE.stream().anyMatch(link::has) ? "0" : "9");
    if (!link.has(Qualifier.URL)) {
      link.preset(Qualifier.PAGE, "");
    }
    return render(new Authentication(username, data, features, position), link, scope);
  }

  private static Value render(Authentication authentication, Link link, Scope scope) {
    Visit visit = scope.visit();
    String mode = link.text(Qualifier.RENDER_MODE).strip();
    boolean redirects = mode.equals("9");
    if (redirects && visit.stores().text(StoreKind.VARS, RESULT).equals(AccountState.OK.name())) {
      return Value.EMPTY;
    }
    AccountState state = authentication.state(visit);
    // The SIP of mode 8 is the target's, and signs nobody in.
    if (state != AccountState.OK || mode.equals("8")) {
      visit
          .stores()
          .put(StoreKind.VARS, RESULT, Value.stored(state == AccountState.OK ? "" : state.name()));
      return state == AccountState.OK ? LinkRenderer.render(link, scope) : Value.EMPTY;
    }
    String target = LinkRenderer.render(link.with(Qualifier.RENDER_MODE, "7"), scope).text();
    boolean comesBack =
        target.split("[?#]", 2)[0].equals(visit.location().pageUrl(visit.location().slug()));
    // A page that signs in and leads back to itself would otherwise never stop.
    boolean arrived = redirects && comesBack && authentication.isFor(visit);
    visit.stores().put(StoreKind.VARS, RESULT, Value.stored(arrived ? AccountState.OK.name() : ""));
    return arrived
        ? Value.EMPTY
        : LinkRenderer.render(
            link.leadingTo(new AuthenticationLink(authentication, target).url(visit)), scope);
  }

  private static Value takeUnlessQualifier(Deque<Value> arguments) {
    Value next = arguments.isEmpty() ? Value.EMPTY : arguments.getFirst().strip();
    if (!arguments.isEmpty() && !QUALIFIER.matcher(next.text()).matches()) {
      arguments.pop();
      return next;
    }
    return Value.EMPTY;
  }

  /** Reads {@code a=1&b}. Only the author names a column or a feature; data is always a value. */
  private static Map<String, String> pairs(Value list, String separators, Position position) {
    List<Value> items = List.of(list);
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      items =
          items.stream()
              .flatMap(
                  item -> Arguments.split(item, separator, Arguments.StoredSyntax.NOWHERE).stream())
              .toList();
    }
    Map<String, String> pairs = new LinkedHashMap<>();
    for (Value item : items) {
      int equals = Arguments.indexOf(item, '=');
      Value name = (equals < 0 ? item : item.substring(0, equals)).strip();
      if (name.origin().isData() && !name.isEmpty()) {
        throw new DefinitionException(
            position,
            "the names of user data and features must stand in the query, not come from data.");
      }
      if (!name.isEmpty()) {
        pairs.put(
            name.text(),
            equals < 0 ? "1" : PageAddress.decoded(item.substring(equals + 1)).strip());
      }
    }
    return pairs;
  }
}
