package qfq.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qfq.config.Setting;
import qfq.config.Settings;
import qfq.sql.Databases;
import qfq.sql.SqlSession;
import qfq.text.Urls;

/** One request: its stores, its database session, its browser session and its settings. */
public final class Visit implements AutoCloseable {
  private final Settings settings;
  private final SqlSession sql;
  private final BrowserSession session;
  private final SipBudget sipBudget;
  private final Location location;
  private final Stores stores = new Stores();
  private final Deque<Runnable> afterwards = new ArrayDeque<>(1);
  private final Set<String> wipedByLostAttempt = new HashSet<>();
  private @Nullable Sip sip;
  private Facilities facilities = Facilities.NONE;
  private boolean budgeted;
  private int mostSips;
  private int mostSipsOfSession;
  private boolean browserTextInSqlVariables;

  public Visit(
      Settings settings,
      SqlSession sql,
      BrowserSession session,
      SipBudget sipBudget,
      Location location) {
    this.settings = settings;
    this.sql = sql;
    this.session = session;
    this.sipBudget = sipBudget;
    this.location = location;
    stores.fill(StoreKind.USER, session.userStore()::get);
    stores.fill(StoreKind.SYSTEM, this::systemValue);
  }

  public Settings settings() {
    return settings;
  }

  public SqlSession sql() {
    return sql;
  }

  public BrowserSession session() {
    return session;
  }

  public Visitor visitor() {
    return session.visitor();
  }

  public Location location() {
    return location;
  }

  public Stores stores() {
    return stores;
  }

  public void offer(Facilities offered) {
    facilities = offered;
  }

  public <T> T facility(Class<T> type) {
    return facilities.get(type);
  }

  /** The same visitor on another page, within this request. It needs no closing of its own. */
  public Visit on(String slug) {
    Visit inner =
        new Visit(
            settings,
            sql,
            session,
            sipBudget,
            new Location(location.base(), slug, location.nonce()));
    inner.facilities = facilities;
    inner.browserTextInSqlVariables = browserTextInSqlVariables;
    inner.stores.writable(StoreKind.SYSTEM).putAll(stores.writable(StoreKind.SYSTEM));
    return inner;
  }

  /** The SIP that the request came with. */
  public Optional<Sip> sip() {
    return Optional.ofNullable(sip);
  }

  /** Fills store S. */
  public void use(Sip current) {
    sip = current;
    Store parameters = Store.of(current.parameters());
    stores.fill(
        StoreKind.SIP,
        name ->
            switch (name) {
              case "sip" -> Value.stored(current.token());
              case "urlparam" -> Value.stored(Urls.query(current.parameters()));
              default -> parameters.find(name);
            });
  }

  /** Removes a parameter from store S for good, and tells whether this request was the first. */
  public boolean wipe(String name) {
    if (sip == null) {
      return false;
    }
    Map<String, String> parameters = sip.parameters();
    Optional.ofNullable(parameters.remove(name))
        .ifPresent(value -> sql.beforeRepeat(() -> parameters.put(name, value)));
    boolean first = wipedByLostAttempt.contains(name) || session.sips().wipe(sip, name);
    if (first) {
      wipedByLostAttempt.remove(name);
      sql.beforeRepeat(() -> wipedByLostAttempt.add(name));
    }
    return first;
  }

  /** Sets a value of store U. A save that has to be repeated finds the earlier one again. */
  public void remember(String name, Value value) {
    Map<String, Value> store = session.userStore();
    Value before = store.put(name, value);
    sql.beforeRepeat(
        () -> store.computeIfPresent(name, (unused, now) -> now.equals(value) ? before : now));
  }

  /** Keeps parameters on the server and returns their token. */
  public String createSip(Sip.Purpose purpose, String page, Map<String, String> parameters) {
    if (!budgeted) {
      sipBudget.track(session);
      mostSips = settings.number(Setting.MAX_SIPS_TOTAL);
      mostSipsOfSession = settings.number(Setting.MAX_SIPS_PER_SESSION);
      budgeted = true;
    }
    sipBudget.charge(mostSips);
    return session.sips().register(purpose, page, parameters, mostSipsOfSession);
  }

  /** Whether an SQL variable such as {@code @x} may hold markup from the browser by now. */
  public boolean hasBrowserTextInSqlVariables() {
    return browserTextInSqlVariables;
  }

  public void noteBrowserTextInSqlVariables() {
    browserTextInSqlVariables = true;
  }

  /** Has work done once, when the request's own is over and its connections are returned. */
  public void onClose(Runnable work) {
    afterwards.add(work);
  }

  @Override
  public void close() {
    sql.close();
    while (!afterwards.isEmpty()) {
      afterwards.remove().run();
    }
  }

  private @Nullable Value systemValue(String name) {
    String value = settings.visible().get(name);
    if (value == null) {
      value =
          switch (name) {
            case "dbNameData" -> sql.schemaName(settings.number(Setting.INDEX_DATA));
            case "dbNameQfq", "dbNameT3" -> sql.schemaName(Databases.PRIMARY);
            case "baseUrl" -> location.base() + "/";
            default -> null;
          };
    }
    return value == null ? null : Value.stored(value);
  }
}
