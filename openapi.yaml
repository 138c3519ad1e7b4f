openapi: 3.1.0
info:
  title: rsrcd
  version: 0.1.0
  description: Compiles images and other files into what a microcontroller links or flashes.
  license:
    name: MIT
    url: https://opensource.org/license/mit
servers:
  - url: /
components:
  schemas:
    Report:
      type: object
      properties:
        container:
          type: string
          enum:
            - sections
            - rsrcfs
            - files
        board:
          type: string
        assets:
          type: array
          items:
            $ref: "#/components/schemas/Asset"
        sections:
          type: array
          items:
            $ref: "#/components/schemas/Section"
        skipped:
          type: array
          items:
            type: object
            properties:
              source:
                type: string
              reason:
                type: string
            required:
              - source
              - reason
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Fault"
        simulation:
          type: "null"
      required:
        - container
        - board
        - assets
        - sections
        - skipped
        - warnings
        - simulation
    Asset:
      type: object
      properties:
        name:
          type: string
          description: The name on the device, with no scheme and no leading slash.
        source:
          type: string
          description: Relative to the rule file. Inspection cannot know it.
        sources:
          type: array
          items:
            type: string
          description: "For a sprite of several files: all of them, in frame order."
        encoding:
          type: string
          description: "What the bytes are: raw, img, ham and so on. Each adds members of its own."
        compression:
          type:
            - object
            - "null"
          properties:
            method:
              type: string
              enum:
                - heatshrink
            windowBits:
              type: integer
            lengthBits:
              type: integer
          required:
            - method
            - windowBits
            - lengthBits
        rawSize:
          type: integer
          description: Bytes after heatshrink is undone.
        storedSize:
          type: integer
          description: Bytes as stored, without the container's headers.
        width:
          type: integer
        height:
          type: integer
        section:
          type:
            - string
            - "null"
          description: Null for an asset that is a file of its own.
        offset:
          type: integer
          description: Where the stored bytes start in the section.
        file:
          type: string
          description: The path of an asset that is a file of its own.
        alignment:
          type: integer
        cachePolicy:
          type: string
          enum:
            - NoCaching
            - OnStartup
            - OnDemand
        allocationType:
          type: integer
        savingAtW12:
          type: integer
          description: "For an uncompressed asset: the bytes that W12 would save."
      required:
        - name
        - encoding
        - compression
        - rawSize
        - storedSize
        - section
      additionalProperties: {}
    Section:
      type: object
      properties:
        name:
          type: string
        filename:
          type: string
        size:
          type: integer
        sha256:
          type: string
        alignment:
          type: integer
          description: What its address must be a multiple of.
        address:
          type: integer
        budget:
          type: integer
        majorVersion:
          type: integer
        minorVersion:
          type: integer
        byteSwap:
          type: boolean
      required:
        - name
        - size
        - sha256
        - alignment
    Fault:
      type: object
      properties:
        file:
          type: string
        line:
          type: integer
        message:
          type: string
      required:
        - message
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: The first fault, as one line.
        code:
          type: string
          enum:
            - malformed_request
            - unauthorized
            - not_found
            - method_not_allowed
            - limit_exceeded
            - unsupported_media_type
            - bad_upload
            - bad_rules
            - bad_asset
            - bad_scenario
            - check_failed
            - queue_full
            - time_limit
            - shutting_down
            - cancelled
            - worker_failed
            - internal_error
        errors:
          type: array
          items:
            $ref: "#/components/schemas/Fault"
          description: Every fault found.
      required:
        - type
        - title
        - status
        - detail
        - code
        - errors
      additionalProperties: {}
    Inspection:
      type: object
      properties:
        format:
          type: string
          enum:
            - bin
            - cpp
            - uf2
            - hex
            - files
            - bundle
            - asset
          description: What was sent. `files` is any archive but a bundle, and `asset` is one file alone.
        container:
          type: string
          enum:
            - sections
            - rsrcfs
            - files
        assets:
          type: array
          items:
            $ref: "#/components/schemas/Asset"
        sections:
          type: array
          items:
            $ref: "#/components/schemas/Section"
        skipped:
          type: array
          items:
            type: object
            properties:
              source:
                type: string
              reason:
                type: string
            required:
              - source
              - reason
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Fault"
        board:
          type:
            - string
            - "null"
          description: As the request or a bundle's report names it. No other output records it.
      required:
        - format
        - container
        - assets
        - sections
        - skipped
        - warnings
        - board
    UpdatePlan:
      type: object
      properties:
        safe:
          type: boolean
          description: "Whether firmware built against `current` works with `next`: there are no findings."
        findings:
          type: array
          items:
            type: object
            properties:
              code:
                type: string
                enum:
                  - container_changed
                  - section_changed
                  - version_changed
                  - byte_order_changed
                  - address_changed
                  - misaligned
                  - slot_overflow
                  - asset_removed
                  - asset_renamed
                  - format_changed
                  - dimensions_changed
                  - window_grew
                  - storage_changed
              asset:
                type: string
              message:
                type: string
            required:
              - code
              - message
        notes:
          type: array
          items:
            type: string
          description: What may matter, and only the firmware's author can judge.
        current:
          type: object
          properties:
            container:
              type: string
            section:
              type: string
            size:
              type: integer
            sha256:
              type: string
          required:
            - container
            - section
            - size
            - sha256
        next:
          type: object
          properties:
            container:
              type: string
            section:
              type: string
            size:
              type: integer
            sha256:
              type: string
          required:
            - container
            - section
            - size
            - sha256
        changes:
          type: object
          properties:
            added:
              type: array
              items:
                type: string
            removed:
              type: array
              items:
                type: string
            renamed:
              type: array
              items:
                type: object
                properties:
                  from:
                    type: string
                  to:
                    type: string
                required:
                  - from
                  - to
            changed:
              type: array
              items:
                type: string
            moved:
              type: array
              items:
                type: string
              description: Unchanged, but at another offset. Building with `current` avoids that.
          required:
            - added
            - removed
            - renamed
            - changed
            - moved
        address:
          type: integer
        blockSize:
          type: integer
        slotSize:
          type:
            - integer
            - "null"
        blocks:
          type: array
          items:
            $ref: "#/components/schemas/EraseBlock"
          description: The erase blocks to rewrite, by address.
        totalBlocks:
          type: integer
          description: The erase blocks that `next` lies in.
        eraseBytes:
          type: integer
        writeBytes:
          type: integer
          description: Without the preserved bytes.
      required:
        - safe
        - findings
        - notes
        - current
        - next
        - changes
        - address
        - blockSize
        - slotSize
        - blocks
        - totalBlocks
        - eraseBytes
        - writeBytes
    EraseBlock:
      type: object
      properties:
        address:
          type: integer
        size:
          type: integer
        write:
          type: object
          properties:
            address:
              type: integer
            size:
              type: integer
            offset:
              type: integer
              description: Where these bytes are in `next`.
          required:
            - address
            - size
            - offset
        preserve:
          type: array
          items:
            type: object
            properties:
              address:
                type: integer
              size:
                type: integer
            required:
              - address
              - size
          description: Neighbours' bytes. Read them before erasing, and write them back.
      required:
        - address
        - size
        - write
        - preserve
  parameters: {}
  headers:
    X-Request-Id:
      description: The request's own `X-Request-Id`, or a new one. The log has the same.
      schema:
        type: string
    Content-Disposition:
      description: The name to save the file under.
      schema:
        type: string
    Content-Digest:
      description: The SHA-256 of the file, as in RFC 9530.
      schema:
        type: string
    ETag:
      description: The SHA-256 of the file, in hexadecimal.
      schema:
        type: string
    Retry-After:
      description: Seconds to wait before trying again.
      schema:
        type: string
    WWW-Authenticate:
      description: Asks for a bearer token.
      schema:
        type: string
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: One of `RSRCD_TOKENS`. Not needed if that is unset.
paths:
  /v1/build:
    post:
      operationId: build
      summary: Build assets by a rule set
      description: Without a `rules` part, the upload's one rule file is used, or the one that `entry` names.
      parameters:
        - schema:
            type: string
            enum:
              - cpp
              - bin
              - uf2
              - hex
              - files
              - bundle
              - report
            description: The default is `cpp` for a job file with `rsrc`, `files` for one without, else `bundle`.
          required: false
          description: The default is `cpp` for a job file with `rsrc`, `files` for one without, else `bundle`.
          name: output
          in: query
        - schema:
            type: string
            description: A name from `GET /v1/boards`. The default is `vgaboard`.
          required: false
          description: A name from `GET /v1/boards`. The default is `vgaboard`.
          name: board
          in: query
        - schema:
            type: string
            description: The section to return, where there are several.
          required: false
          description: The section to return, where there are several.
          name: section
          in: query
        - schema:
            type: string
            pattern: ^(0[xX][\da-fA-F]+|\d+)$
            description: Where in flash that section starts, as in `0x10100000`.
          required: false
          description: Where in flash that section starts, as in `0x10100000`.
          name: address
          in: query
        - schema:
            type: string
            description: "For UF2: rp2040, absolute, data, rp2350-arm-s, rp2350-riscv, rp2350-arm-ns, or a family id. The default is
              rp2040."
          required: false
          description: "For UF2: rp2040, absolute, data, rp2350-arm-s, rp2350-riscv, rp2350-arm-ns, or a family id. The default is
            rp2040."
          name: family
          in: query
        - schema:
            type: string
            description: Qt file selectors, separated by commas.
          required: false
          description: Qt file selectors, separated by commas.
          name: selector
          in: query
        - schema:
            type: string
            description: The path of the rule file in the upload.
          required: false
          description: The path of the rule file in the upload.
          name: entry
          in: query
        - schema:
            type: string
            enum:
              - fast
              - default
              - best
            default: default
            description: How much time the encoders may spend on a smaller or better result.
          required: false
          description: How much time the encoders may spend on a smaller or better result.
          name: effort
          in: query
        - schema:
            type: string
            enum:
              - "0"
              - "1"
              - "true"
              - "false"
            default: "false"
            description: Make warnings errors.
          required: false
          description: Make warnings errors.
          name: strict
          in: query
      requestBody:
        description: A form, or an archive under any content type.
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                rules:
                  type: string
                  format: binary
                  description: The rule set, as a file or as text. Its dialect is detected.
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: Source files. A part's filename is its path.
                archive:
                  type: string
                  format: binary
                  description: A zip, tar or tar.gz archive of source files.
                board:
                  type: string
                  format: binary
                  description: A custom board as JSON, shaped like an entry of `GET /v1/boards`.
                current:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: The binaries that the device holds now, one per section. Their unchanged assets keep their offsets.
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: The output that was asked for.
          headers:
            X-Rsrcd-Warnings:
              description: How many warnings the report has.
              schema:
                type: integer
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Content-Disposition:
              $ref: "#/components/headers/Content-Disposition"
            Content-Digest:
              $ref: "#/components/headers/Content-Digest"
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            text/x-c++src:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/octet-stream:
              schema:
                type: string
                format: binary
            application/zip:
              schema:
                type: string
                format: binary
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "401":
          description: The service has tokens, and the request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: The request is over a limit, which the message names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "415":
          description: The body is not of a kind that this endpoint takes.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "422":
          description: Bad rules, a bad asset, or a failed check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "429":
          description: The queue is full, or other requests hold too many bytes. Try again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: A worker process ended, or rsrcd itself is at fault.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: The time limit was reached, or the service is shutting down.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
      security:
        - token: []
  /v1/convert:
    post:
      operationId: convert
      summary: Convert one file
      description: Returns the file as a job without `rsrc` would write it. Side files are left out.
      parameters:
        - schema:
            type: string
            description: A job line without its pattern, such as `ham W12 L8`.
          required: true
          description: A job line without its pattern, such as `ham W12 L8`.
          name: rule
          in: query
        - schema:
            type: string
            description: A name from `GET /v1/boards`. The default is `vgaboard`.
          required: false
          description: A name from `GET /v1/boards`. The default is `vgaboard`.
          name: board
          in: query
        - schema:
            type: string
            enum:
              - fast
              - default
              - best
            default: default
            description: How much time the encoders may spend on a smaller or better result.
          required: false
          description: How much time the encoders may spend on a smaller or better result.
          name: effort
          in: query
        - schema:
            type: string
            enum:
              - "0"
              - "1"
              - "true"
              - "false"
            default: "false"
            description: Make warnings errors.
          required: false
          description: Make warnings errors.
          name: strict
          in: query
      requestBody:
        description: The file under any content type, or a form.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
                - file
              properties:
                file:
                  type: string
                  format: binary
                board:
                  type: string
                  format: binary
                  description: A custom board as JSON, shaped like an entry of `GET /v1/boards`.
      responses:
        "200":
          description: The converted file.
          headers:
            X-Rsrcd-Warnings:
              description: How many warnings the report has.
              schema:
                type: integer
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Content-Disposition:
              $ref: "#/components/headers/Content-Disposition"
            Content-Digest:
              $ref: "#/components/headers/Content-Digest"
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "401":
          description: The service has tokens, and the request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: The request is over a limit, which the message names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "415":
          description: The body is not of a kind that this endpoint takes.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "422":
          description: Bad rules, a bad asset, or a failed check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "429":
          description: The queue is full, or other requests hold too many bytes. Try again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: A worker process ended, or rsrcd itself is at fault.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: The time limit was reached, or the service is shutting down.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
      security:
        - token: []
  /v1/inspect:
    post:
      operationId: inspect
      summary: List, unpack or render an output
      description: Takes any output of rsrcd or RsrcFileWriter. Damage is a 422 whose `offset` says where.
      parameters:
        - schema:
            type: string
            description: One asset's name, with or without `qrc:`. The default is every asset.
          required: false
          description: One asset's name, with or without `qrc:`. The default is every asset.
          name: entry
          in: query
        - schema:
            type: string
            enum:
              - raw
              - png
            description: Return the asset unpacked or as a picture, instead of the list. Several come as a zip archive.
          required: false
          description: Return the asset unpacked or as a picture, instead of the list. Several come as a zip archive.
          name: as
          in: query
        - schema:
            type: string
            description: A name from `GET /v1/boards`. The default is `vgaboard`.
          required: false
          description: A name from `GET /v1/boards`. The default is `vgaboard`.
          name: board
          in: query
        - schema:
            type: string
            enum:
              - "0"
              - "1"
              - "true"
              - "false"
            default: "false"
            description: Make warnings errors.
          required: false
          description: Make warnings errors.
          name: strict
          in: query
      requestBody:
        description: The output under any content type, or a form.
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: The output, or several files such as rsrc.cpp and its includes.
                archive:
                  type: string
                  format: binary
                  description: The same as a `file` part that is an archive.
                board:
                  type: string
                  format: binary
                  description: A custom board as JSON, shaped like an entry of `GET /v1/boards`.
      responses:
        "200":
          description: The list, or what `as` asks for.
          headers:
            X-Rsrcd-Warnings:
              description: How many warnings the report has.
              schema:
                type: integer
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Content-Disposition:
              $ref: "#/components/headers/Content-Disposition"
            Content-Digest:
              $ref: "#/components/headers/Content-Digest"
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Inspection"
            application/octet-stream:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
            application/zip:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "401":
          description: The service has tokens, and the request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: No asset has the name that `entry` gives.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "413":
          description: The request is over a limit, which the message names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "415":
          description: The body is not of a kind that this endpoint takes.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "422":
          description: Bad rules, a bad asset, or a failed check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "429":
          description: The queue is full, or other requests hold too many bytes. Try again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: A worker process ended, or rsrcd itself is at fault.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: The time limit was reached, or the service is shutting down.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
      security:
        - token: []
  /v1/ota/plan:
    post:
      operationId: planUpdate
      summary: Check an update, and list the erase blocks that it rewrites
      parameters:
        - schema:
            type: string
            pattern: ^(0[xX][\da-fA-F]+|\d+)$
            description: Where in flash the binary starts. The default is a UF2 or HEX part's, or 0.
          required: false
          description: Where in flash the binary starts. The default is a UF2 or HEX part's, or 0.
          name: address
          in: query
        - schema:
            type: string
            pattern: ^(0[xX][\da-fA-F]+|\d+)$
            default: "4096"
            description: The bytes of one erase block.
          required: false
          description: The bytes of one erase block.
          name: blockSize
          in: query
        - schema:
            type: string
            pattern: ^(0[xX][\da-fA-F]+|\d+)$
            description: The bytes from `address` on that are set aside for the binary.
          required: false
          description: The bytes from `address` on that are set aside for the binary.
          name: slotSize
          in: query
        - schema:
            type: string
            enum:
              - report
              - files
              - bin
              - hex
              - uf2
            default: report
            description: "`report` is the plan. The others hold just the blocks' new bytes, and `files` also the plan."
          required: false
          description: "`report` is the plan. The others hold just the blocks' new bytes, and `files` also the plan."
          name: output
          in: query
        - schema:
            type: string
            description: For UF2, as in a build.
          required: false
          description: For UF2, as in a build.
          name: family
          in: query
        - schema:
            type: string
            enum:
              - "0"
              - "1"
              - "true"
              - "false"
            default: "false"
            description: Make an unsafe update an error.
          required: false
          description: Make an unsafe update an error.
          name: strict
          in: query
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required:
                - current
                - next
              properties:
                current:
                  type: string
                  format: binary
                  description: What the device holds now, as bin, UF2 or HEX.
                next:
                  type: string
                  format: binary
                  description: What it is to hold, likewise.
      responses:
        "200":
          description: The plan or its blocks, also for an update that is not safe.
          headers:
            X-Rsrcd-Safe:
              description: The plan's `safe`.
              schema:
                type: boolean
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Content-Disposition:
              $ref: "#/components/headers/Content-Disposition"
            Content-Digest:
              $ref: "#/components/headers/Content-Digest"
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UpdatePlan"
            application/zip:
              schema:
                type: string
                format: binary
            text/plain:
              schema:
                type: string
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "401":
          description: The service has tokens, and the request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: The request is over a limit, which the message names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "415":
          description: The body is not of a kind that this endpoint takes.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "422":
          description: Bad rules, a bad asset, or a failed check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "429":
          description: The queue is full, or other requests hold too many bytes. Try again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: A worker process ended, or rsrcd itself is at fault.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: The time limit was reached, or the service is shutting down.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
      security:
        - token: []
  /v1/boards:
    get:
      operationId: listBoards
      summary: List the built-in boards
      responses:
        "200":
          description: Each board's colour layout and memory.
          content:
            application/json:
              schema:
                type: object
                properties:
                  default:
                    type: string
                  boards:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                          minLength: 1
                          maxLength: 100
                          default: custom
                        pins:
                          type: integer
                          minimum: 1
                          maximum: 16
                          description: Video pins. Up to 8 make a colour one byte, more make it two.
                        red:
                          type: object
                          properties:
                            bits:
                              type: integer
                              minimum: 0
                              maximum: 8
                            shift:
                              type: integer
                              minimum: 0
                              maximum: 15
                          default:
                            bits: 0
                            shift: 0
                          required:
                            - bits
                            - shift
                          additionalProperties: false
                        green:
                          type: object
                          properties:
                            bits:
                              type: integer
                              minimum: 0
                              maximum: 8
                            shift:
                              type: integer
                              minimum: 0
                              maximum: 15
                          default:
                            bits: 0
                            shift: 0
                          required:
                            - bits
                            - shift
                          additionalProperties: false
                        blue:
                          type: object
                          properties:
                            bits:
                              type: integer
                              minimum: 0
                              maximum: 8
                            shift:
                              type: integer
                              minimum: 0
                              maximum: 15
                          default:
                            bits: 0
                            shift: 0
                          required:
                            - bits
                            - shift
                          additionalProperties: false
                        intensity:
                          type: object
                          properties:
                            bits:
                              type: integer
                              minimum: 0
                              maximum: 8
                            shift:
                              type: integer
                              minimum: 0
                              maximum: 15
                          default:
                            bits: 0
                            shift: 0
                          required:
                            - bits
                            - shift
                          additionalProperties: false
                          description: Low bits shared by all components; on a grey board, the only component.
                        ramBytes:
                          type: integer
                          exclusiveMinimum: 0
                          default: 262144
                        flashBytes:
                          type: integer
                          exclusiveMinimum: 0
                          default: 2097152
                      required:
                        - pins
                      additionalProperties: false
                required:
                  - default
                  - boards
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
      security: []
  /v1/schemas/rsrcd.json:
    get:
      operationId: rulesSchema
      summary: Get the JSON Schema of rsrcd.json
      description: Name it as `$schema` in a rule file, and editors complete and check the file.
      responses:
        "200":
          description: A JSON Schema, draft 2020-12.
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: {}
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
      security: []
  /healthz:
    get:
      operationId: health
      summary: Say that the process is alive
      responses:
        "200":
          description: The server answers.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                  version:
                    type: string
                required:
                  - status
                  - version
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
      security: []
  /readyz:
    get:
      operationId: ready
      summary: Say whether to send requests here
      responses:
        "200":
          description: The children are warm, and the service is not stopping.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ready
                required:
                  - status
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: The service is starting or stopping.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - starting
                      - stopping
                required:
                  - status
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
      security: []
  /metrics:
    get:
      operationId: metrics
      summary: Get the metrics
      responses:
        "200":
          description: Prometheus's text format.
          content:
            text/plain:
              schema:
                type: string
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "401":
          description: The service has tokens, and the request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
      security:
        - token: []
  /openapi.yaml:
    get:
      operationId: openApi
      summary: Get this description
      responses:
        "200":
          description: OpenAPI 3.1.
          content:
            application/yaml:
              schema:
                type: string
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
      security: []
webhooks: {}
