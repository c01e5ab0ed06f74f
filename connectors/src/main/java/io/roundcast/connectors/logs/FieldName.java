package io.roundcast.connectors.logs;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a column's heading, a JSON key or a variable stands for.
 *
 * @param rank of two fields that give the same attribute, the one with the lower rank counts
 */
record FieldName(Attribute attribute, int rank) {
    /** No known name is longer, however it is punctuated. */
    static final int MAX_CHARS = 64;

    private static final NavigableMap<String, FieldName> KNOWN = new TreeMap<>();

    static {
        know(Attribute.TIME, """
                msec time_iso8601 time_local StartUTC StartLocal EdgeStartTimestamp timestamp(ms) timestamp_utc
                timestamp ts datetime datetime_utc time_utc event_time request_timestamp start_time log_time
                access_time unix_time epoch epoch_seconds epoch_ms epoch_millis time_ms time_iso iso8601 local_time
                time""");
        know(Attribute.DATE, "date date_utc log_date day");
        know(Attribute.CLIENT, """
                client client_ip request.client_ip remote_addr request.remote_ip request.remote_addr c-ip ClientHost
                client_addr client_address client_ip_address remote_ip remote_ip_address remote_address remote_host
                remote source.ip source.address src_ip httpRequest.remoteIp ip ip_address ip_addr address addr
                client_id visitor visitor_id http_x_real_ip x_real_ip real_ip http_x_forwarded_for x_forwarded_for
                forwarded_for xff""");
        know(Attribute.REQUEST_LINE, "request request_line http_request req");
        know(Attribute.METHOD, """
                method request_method http_method http.request.method cs-method verb req.method ClientRequestMethod
                httpRequest.requestMethod""");
        know(Attribute.TARGET, """
                target request_uri url.original cs-uri-stem cs-uri ClientRequestURI RequestPath request_target
                request_url http.request.uri http.target req.url uri url url.full http.url httpRequest.requestUrl
                url.path uri_path uri_stem http_path document_uri path resource page object""");
        know(Attribute.QUERY, "cs-uri-query args query_string url.query uri_query request_query query");
        know(Attribute.STATUS, """
                sc-status http.response.status_code DownstreamStatus EdgeResponseStatus elb_status_code status_code
                http_status http_status_code response_status response_status_code response_code http_code
                httpRequest.status res.statusCode status response code""");
        know(Attribute.BYTES, """
                body_bytes_sent http.response.body.bytes DownstreamContentSize EdgeResponseBodyBytes body_bytes bytes
                size size_bytes response_size response_bytes response_length body_bytes_size sc-bytes bytes_sent sent_bytes bytes_out
                http.response.bytes EdgeResponseBytes httpRequest.responseSize length""");
        know(Attribute.REFERER, """
                referer referrer http_referer http_referrer cs(Referer) cs(Referrer) http.request.referrer
                request.headers.Referer request_Referer req.headers.referer ClientRequestReferer httpRequest.referer""");
        know(Attribute.USER_AGENT, """
                user_agent http_user_agent user_agent.original request.headers.User-Agent request_User-Agent
                req.headers.user-agent ClientRequestUserAgent httpRequest.userAgent agent ua""");
        know(Attribute.ENCODED_USER_AGENT, "cs(User-Agent)");
        know(Attribute.HOST, """
                x-host-header cs-host request.host http_host url.domain ClientRequestHost vhost virtual_host
                server_name domain domain_name""");
        know(Attribute.HOST_OR_CLIENT, "host");
    }

    /** Letter case, spaces and punctuation do not count. Null for a name that says nothing of use. */
    static @Nullable FieldName of(String name) {
        return name.length() > MAX_CHARS ? null : KNOWN.get(plain(name));
    }

    /** Whether a known name starts with this one, as {@code url.path} does with {@code url}. */
    static boolean leadsToOne(String name) {
        String plain = plain(name);
        String next = KNOWN.higherKey(plain);
        return next != null && next.startsWith(plain);
    }

    /** No regular expression, since every unreadable line is tried as a header. */
    private static String plain(String name) {
        char[] kept = new char[name.length()];
        int count = 0;
        for (int at = 0; at < name.length(); at++) {
            if (Character.isLetterOrDigit(name.charAt(at))) {
                kept[count++] = Character.toLowerCase(name.charAt(at));
            }
        }
        return new String(kept, 0, count);
    }

    private static void know(Attribute attribute, String bestFirst) {
        for (String name : bestFirst.split("\\s", -1)) {
            KNOWN.putIfAbsent(plain(name), new FieldName(attribute, KNOWN.size()));
        }
    }
}
