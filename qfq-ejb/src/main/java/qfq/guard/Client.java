package qfq.guard;

/**
 * Who is at the far end of a request, once trusted proxies are looked through.
 *
 * @param address an IP address, never other text
 * @param secure whether the browser uses HTTPS
 */
public record Client(String address, boolean secure) {}
