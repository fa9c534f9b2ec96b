openapi: 3.1.0
info:
  title: Sluice
  version: "1"
  description: >-
    Validates blockchain transactions. An acceptance and a rejection are both a 200. Later releases may add fields and reasons.
    A token is needed only where `http.token` is set.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
security: [{}, {bearer: []}, {basic: []}, {apiKey: []}]

paths:
  /v1/transactions:
    get:
      summary: Search the history's verdicts, newest first
      description: Every filter that is given must hold.
      parameters:
        - {name: from, in: query, description: Validated at this time or later., schema: {type: string, format: date-time}}
        - {name: to, in: query, description: Validated before this time., schema: {type: string, format: date-time}}
        - {name: verdict, in: query, schema: {enum: [accepted, rejected]}}
        - {name: reason, in: query, schema: {type: string}}
        - {name: chain, in: query, schema: {type: string}}
        - {name: relay, in: query, schema: {type: string}}
        - {name: id, in: query, description: The sender's own label., schema: {type: string}}
        - {name: key, in: query, description: A key of one of its locks as hex or as an address., schema: {type: string}}
        - {name: address, in: query, description: The address of one of its locks or keys., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
      responses:
        "200":
          description: One page. It may be short and still have a `next`.
          content:
            application/json:
              schema:
                type: object
                required: [verdicts, current]
                properties:
                  verdicts: {type: array, items: {$ref: "#/components/schemas/Verdict"}}
                  next: {type: string, description: Absent on the last page.}
                  current: {type: boolean, description: False if the latest verdicts have not been indexed yet.}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      summary: Submit through Kafka, and wait for the committed verdicts
      requestBody: {$ref: "#/components/requestBodies/Submissions"}
      responses:
        "200": {$ref: "#/components/responses/Verdicts"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Encoded"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504":
          description: Not every submission has a verdict. A list gets one entry for each, in order.
          headers:
            Location: {description: "For one submission with a txId, where to look it up.", schema: {type: string}}
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/NoVerdict"
                  - type: array
                    items:
                      oneOf: [{$ref: "#/components/schemas/Verdict"}, {$ref: "#/components/schemas/NoVerdict"}]
  /v1/check:
    post:
      summary: A dry run, which writes nothing and does not look for duplicates
      description: A body of plain text or bytes is read as a file in any format that `verify` reads, and answered with a list.
      parameters:
        - {name: chain, in: query, description: For a file that does not name its chain., schema: {type: string}}
        - {name: network, in: query, description: For a file that names no network., schema: {type: string}}
        - {name: parentBytes, in: query, description: "For a file: the number of bytes at its start that hold parent transactions, as for `--parents`.", schema: {type: integer}}
        - {name: explain, in: query, description: Also look for the signer's mistake., schema: {type: boolean, default: false}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Submission"
                - {type: array, items: {$ref: "#/components/schemas/Submission"}}
          text/plain:
            schema: {type: string}
          application/octet-stream: {}
      responses:
        "200": {$ref: "#/components/responses/Verdicts"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Encoded"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/repair:
    post:
      summary: Drop, reorder and re-encode signatures so that a transaction is accepted. It submits nothing.
      description: A body of plain text or bytes is read as a file in any format that `verify` reads, and answered with a list.
      parameters:
        - {name: chain, in: query, description: For a file that does not name its chain., schema: {type: string}}
        - {name: network, in: query, description: For a file that names no network., schema: {type: string}}
        - {name: parentBytes, in: query, description: "For a file: the number of bytes at its start that hold parent transactions, as for `--parents`.", schema: {type: integer}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Submission"
                - {type: array, items: {$ref: "#/components/schemas/Submission"}}
          text/plain:
            schema: {type: string}
          application/octet-stream: {}
      responses:
        "200":
          description: One result, or a list in the order of the request.
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Repair"
                  - {type: array, items: {$ref: "#/components/schemas/Repair"}}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Encoded"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/transactions/{txId}:
    get:
      summary: Look a verdict up in the history
      parameters:
        - {name: txId, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Its acceptance if there is one, or else a duplicate, or else its latest rejection.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Verdict"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404":
          description: The history has no verdict for it. It may be older, or still to come.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Error"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /health:
    get:
      summary: Whether the process runs
      security: []
      responses:
        "200": {$ref: "#/components/responses/Well"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /ready:
    get:
      summary: Whether it can take submissions now
      security: []
      responses:
        "200": {$ref: "#/components/responses/Well"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /metrics:
    get:
      summary: Metrics for Prometheus
      responses:
        "200":
          description: Prometheus's text format.
          content: {text/plain: {schema: {type: string}}}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /openapi.yaml:
    get:
      summary: This file
      responses:
        "200":
          description: OpenAPI 3.1.
          content: {application/yaml: {}}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}

  /v1/tx:
    post:
      tags: [ARC]
      summary: Submit a BSV transaction, in Extended Format or BEEF
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ArcRequest"}
          text/plain:
            schema: {$ref: "#/components/schemas/Hex"}
          application/octet-stream: {}
      responses:
        "200":
          description: Accepted, now or before. It has not been seen on the network.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ArcReceived"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/ArcError"}
  /v1/txs:
    post:
      tags: [ARC]
      summary: Submit several BSV transactions
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: "#/components/schemas/ArcRequest"}}
          text/plain:
            schema: {type: string, description: One transaction in hex on each line.}
          application/octet-stream: {}
      responses:
        "200":
          description: One entry for each, in order, with a status of its own.
          content:
            application/json:
              schema:
                type: array
                items:
                  oneOf: [{$ref: "#/components/schemas/ArcReceived"}, {$ref: "#/components/schemas/ArcError"}]
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/ArcError"}
  /v1/tx/{txid}:
    get:
      tags: [ARC]
      summary: What became of a BSV transaction
      parameters:
        - {name: txid, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Its status, from the history.
          content:
            application/json:
              schema:
                type: object
                required: [txid, txStatus, timestamp]
                properties:
                  status: {const: 200}
                  title: {type: string}
                  txid: {type: string}
                  txStatus: {enum: [RECEIVED, ACCEPTED_BY_NETWORK, REJECTED]}
                  extraInfo: {type: string}
                  timestamp: {type: string, format: date-time}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/ArcError"}
  /v1/policy:
    get:
      tags: [ARC]
      summary: The limits for BSV, and the fee that `http.bsv-fee` asks for
      responses:
        "200":
          description: The policy.
          content:
            application/json:
              schema:
                type: object
                required: [timestamp, policy]
                properties:
                  timestamp: {type: string, format: date-time}
                  policy:
                    type: object
                    properties:
                      maxscriptsizepolicy: {type: integer}
                      maxtxsigopscountspolicy: {type: integer}
                      maxtxsizepolicy: {type: integer}
                      miningFee: {type: object, properties: {satoshis: {type: integer}, bytes: {type: integer}}}
        default: {$ref: "#/components/responses/Refused"}
  /v1/health:
    get:
      tags: [ARC]
      summary: Whether Sluice can take submissions
      responses:
        "200":
          description: As ARC answers, whether healthy or not.
          content:
            application/json:
              schema:
                type: object
                required: [healthy, version]
                properties: {healthy: {type: boolean}, version: {type: string}, reason: {type: [string, "null"]}}
        default: {$ref: "#/components/responses/Refused"}

  /:
    post:
      tags: [JSON-RPC]
      summary: "`sendrawtransaction`, `testmempoolaccept` and `send_transaction`, alone or in a batch"
      requestBody:
        required: true
        content: {application/json: {}}
      responses:
        "204":
          description: The request held only notifications.
        default:
          description: A JSON-RPC reply, or a list of them. Before version 2.0, an error also sets the HTTP status.
          content: {application/json: {}}

  /v2/transactions:
    post:
      tags: [Stacks]
      summary: Submit a Stacks transaction, as to a node
      requestBody:
        required: true
        content:
          application/octet-stream: {}
          application/json:
            schema:
              type: object
              required: [tx]
              properties:
                tx: {$ref: "#/components/schemas/Hex"}
      responses:
        "200":
          description: Accepted, now or before. The body is its txid.
          content: {application/json: {schema: {type: string, pattern: "^[0-9a-f]{64}$"}}}
        "400":
          description: Rejected, or the request holds no transaction.
          content:
            text/plain:
              schema: {type: string, pattern: "^Failed to decode"}
            application/json:
              schema:
                anyOf: [{$ref: "#/components/schemas/StacksRejection"}, {$ref: "#/components/schemas/Error"}]
        default: {$ref: "#/components/responses/Refused"}
  /new_mempool_tx:
    post:
      tags: [Stacks]
      summary: A node's mempool event
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: "#/components/schemas/Hex"}}
      responses:
        "200":
          description: Kafka holds them all, but for any that it could never take, which are logged. The verdicts go to the topics.
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Refused"}
  /new_block: {$ref: "#/components/pathItems/OtherEvent"}
  /new_burn_block: {$ref: "#/components/pathItems/OtherEvent"}
  /new_microblocks: {$ref: "#/components/pathItems/OtherEvent"}
  /drop_mempool_tx: {$ref: "#/components/pathItems/OtherEvent"}
  /attachments/new: {$ref: "#/components/pathItems/OtherEvent"}
  /mined_block: {$ref: "#/components/pathItems/OtherEvent"}
  /mined_microblock: {$ref: "#/components/pathItems/OtherEvent"}
  /mined_nakamoto_block: {$ref: "#/components/pathItems/OtherEvent"}
  /stackerdb_chunks: {$ref: "#/components/pathItems/OtherEvent"}
  /proposal_response: {$ref: "#/components/pathItems/OtherEvent"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic, description: "Any user, with the token as the password."}
    apiKey: {type: apiKey, in: header, name: X-API-Key}

  pathItems:
    OtherEvent:
      post:
        tags: [Stacks]
        summary: Another of a node's events
        responses:
          "200":
            description: Read and dropped.
            content: {application/json: {schema: {type: object}}}
          "401": {$ref: "#/components/responses/NoToken"}
          "403": {$ref: "#/components/responses/Forbidden"}

  requestBodies:
    Submissions:
      required: true
      content:
        application/json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/Submission"
              - {type: array, items: {$ref: "#/components/schemas/Submission"}}

  responses:
    Verdicts:
      description: One verdict, or a list in the request's order. An object that is no submission is rejected as MALFORMED_RECORD.
      content:
        application/json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/Verdict"
              - {type: array, items: {$ref: "#/components/schemas/Verdict"}}
    Well:
      description: The instance is up, or ready.
      content:
        application/json:
          schema:
            type: object
            required: [status]
            properties:
              status: {enum: [up, ready]}
    Unreadable:
      description: The body is not a JSON object, nor a list of them; or it is a file of which a part would be skipped.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NoToken:
      description: The token is missing or wrong.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Forbidden:
      description: The Host header is not allowed, or a page on another site sent the request.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooSlow:
      description: The body came slower than `http.body-rate`, or took over `http.body-timeout`. Nothing was submitted.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: The request exceeds `http.body-bytes`, `http.in-flight` or the raw topic's limit. Nothing was submitted.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Encoded:
      description: The body has a Content-Encoding.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Busy:
      description: Too many requests are in progress. Nothing was submitted.
      headers:
        Retry-After: {required: true, schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unavailable:
      description: Sluice is starting, stopping, too slow or without Kafka. Nothing was submitted.
      headers:
        Retry-After: {required: true, schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Refused:
      description: An error, with the statuses of /v1/transactions, or 500 for a fault of Sluice's own.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    ArcError:
      description: >-
        409 policy, 460 spent outputs missing, 461 scripts, 463 malformed, 474 size, 500 a fault of Sluice's own,
        and the statuses of /v1/transactions.
      content: {application/json: {schema: {$ref: "#/components/schemas/ArcError"}}}

  schemas:
    Hex: {type: string, pattern: "^(0x)?[0-9a-fA-F]*$"}
    Encoded:
      description: Hex, or the generic chain's readable form.
      oneOf: [{$ref: "#/components/schemas/Hex"}, {type: object}]
    Submission:
      type: object
      required: [chain, tx]
      properties:
        id: {type: string, description: The sender's own label.}
        chain: {type: string, examples: [ckb, bitcoin, bsv, stacks, oasis, accumulate, generic]}
        network: {type: string, default: mainnet}
        relay: {type: string, description: Who sent it.}
        tx: {$ref: "#/components/schemas/Encoded"}
        spent:
          type: array
          description: The outputs that it spends, in the inputs' order.
          items:
            type: [object, "null"]
            properties:
              output: {$ref: "#/components/schemas/Encoded"}
              data: {$ref: "#/components/schemas/Hex"}
              height: {type: integer, minimum: 0}
    Verdict:
      type: object
      required: [verdict, locks, policy, version]
      dependentRequired:
        reason: [category, message]
      properties:
        id: {type: string}
        chain: {type: string}
        network: {type: string}
        txId: {type: string}
        verdict: {enum: [accepted, rejected]}
        reason: {type: string, pattern: "^[A-Z_]+$", description: One of those in docs/reasons.md.}
        category: {enum: [invalid, policy, incomplete, unsupported, duplicate, internal]}
        message: {type: string}
        input: {type: integer}
        nativeCode: {type: string, description: The error that the chain's own node or lock script would give.}
        cause: {type: string, description: "The signer's mistake, as docs/repair.md names it. Only on request, and only if proved."}
        causeMessage: {type: string, description: What the signer did and should do.}
        relayRefusal:
          type: object
          description: Why a node would not relay this accepted transaction. Only from /v1/check and /v1/repair.
          required: [reason, category, message, nativeCode]
          properties:
            reason: {type: string}
            category: {type: string}
            message: {type: string}
            input: {type: integer}
            nativeCode: {type: string}
        locks: {type: array, items: {$ref: "#/components/schemas/Lock"}}
        locksTruncated: {type: boolean}
        relay: {type: string}
        source: {$ref: "#/components/schemas/Source"}
        receivedAt: {type: string, format: date-time}
        judgedAt: {type: string, format: date-time}
        policy: {type: string, description: The policy's fingerprint.}
        version: {type: integer}
    Repair:
      type: object
      description: Unless the result is `unrepaired`, this is also a submission that has been validated and accepted.
      required: [result, verdict]
      properties:
        result: {enum: [unchanged, repaired, unrepaired]}
        id: {type: string}
        chain: {type: string}
        network: {type: string}
        relay: {type: string}
        tx: {$ref: "#/components/schemas/Hex"}
        spent: {type: array, items: {type: object}}
        changes: {type: array, items: {type: string}}
        previousTxId: {type: string, description: Present if the repair changed the txId.}
        needs: {type: array, items: {type: string}, description: What an unrepaired transaction still needs.}
        verdict: {$ref: "#/components/schemas/Verdict"}
    Lock:
      type: object
      required: [kind, inputs, required, threshold, keys]
      properties:
        kind: {type: string}
        inputs: {type: array, items: {type: integer}}
        required: {type: integer, description: How many of the first keys must sign.}
        threshold: {type: integer}
        keys:
          type: array
          items:
            type: object
            required: [key, scheme, status]
            properties:
              key: {$ref: "#/components/schemas/Hex"}
              scheme: {type: string}
              status: {enum: [valid, invalid, absent, unchecked]}
              address: {type: string}
        address: {type: string}
        note: {type: string}
    Source:
      type: object
      description: The submission's place on the raw topic.
      required: [topic, partition, offset]
      properties:
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer}
    NoVerdict:
      type: object
      description: With a source, Kafka holds the submission and a verdict will come. Without one, send it again.
      required: [error]
      properties:
        error: {type: string}
        txId: {type: string}
        lookUp: {type: string, description: The path at which to ask.}
        source: {$ref: "#/components/schemas/Source"}
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string}
    ArcRequest:
      type: object
      required: [rawTx]
      properties:
        rawTx: {$ref: "#/components/schemas/Hex"}
    ArcReceived:
      type: object
      required: [status, title, txid, txStatus, timestamp]
      properties:
        status: {const: 200}
        title: {type: string}
        txid: {type: string}
        txStatus: {const: RECEIVED}
        extraInfo: {type: string}
        timestamp: {type: string, format: date-time}
    ArcError:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer, minimum: 400}
        detail: {type: string}
        txid: {type: [string, "null"]}
        extraInfo: {type: string}
    StacksRejection:
      type: object
      required: [error, reason, reason_data]
      properties:
        error: {const: transaction rejected}
        reason: {type: string}
        txid: {type: string}
        reason_data:
          type: object
          required: [message]
          properties:
            message: {type: string}
