/* Building the tree from libxml2's events. */
#include "fmi/xml.h"

#include "base/limits.h"
#include "base/source.h"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

/* How libxml2 lays out each attribute of an element. */
enum {
    ATTRIBUTE_NAME,
    ATTRIBUTE_PREFIX,
    ATTRIBUTE_VALUE = 3,
    ATTRIBUTE_END,
    ATTRIBUTE_FIELDS
};

typedef struct builder {
    csk_context *context;
    const csk_source *source;
    csk_arena *arena;
    xmlParserCtxt *parser;
    csk_status status;
    bool warned;
    size_t depth;
    const csk_element **link[CSK_MAX_NESTING + 1]; /* by depth: where the next element goes */
} builder;

static void stop(builder *tree, csk_status status) {
    tree->status = status;
    xmlStopParser(tree->parser);
}

/* Where the tag that is being read begins. A tag cannot have a `<` inside it. */
static csk_position tag_position(const builder *tree) {
    const csk_text text = tree->source->text;
    const long consumed = xmlByteConsumed(tree->parser);
    const size_t read = consumed < 0 || (size_t)consumed > text.length ? 0 : (size_t)consumed;
    const char *open = memrchr(text.bytes, '<', read);
    return open ? tree->source->start + (csk_position)(open - text.bytes) : tree->source->whole;
}

static const char *keep(builder *tree, const xmlChar *text) {
    return csk_arena_string(tree->arena, (const char *)text, strlen((const char *)text));
}

static csk_status add_attributes(builder *tree, csk_element *element, const xmlChar **fields,
                                 size_t count) {
    csk_attribute *attributes = CSK_NEW(tree->arena, csk_attribute, count);
    CSK_NEED(attributes);
    element->attributes = attributes;
    for (size_t i = 0; i < count; i++, fields += ATTRIBUTE_FIELDS) {
        if (fields[ATTRIBUTE_PREFIX])
            continue;
        const csk_attribute attribute = {
            keep(tree, fields[ATTRIBUTE_NAME]),
            csk_arena_string(tree->arena, (const char *)fields[ATTRIBUTE_VALUE],
                             (size_t)(fields[ATTRIBUTE_END] - fields[ATTRIBUTE_VALUE]))};
        CSK_NEED(attribute.name && attribute.value);
        attributes[element->attribute_count++] = attribute;
    }
    return CSK_OK;
}

static csk_status add_element(builder *tree, const xmlChar *name, const xmlChar **attributes,
                              size_t count) {
    if (tree->depth == CSK_MAX_NESTING)
        return CSK_FAIL(tree->context, CSK_LIMIT, tag_position(tree),
                        "elements are nested deeper than the limit of %d", CSK_MAX_NESTING);
    csk_element *element = CSK_NEW(tree->arena, csk_element, 1);
    CSK_NEED(element);
    *element = (csk_element){.name = keep(tree, name), .position = tag_position(tree)};
    CSK_NEED(element->name);
    *tree->link[tree->depth] = element;
    tree->link[tree->depth++] = &element->next;
    tree->link[tree->depth] = &element->first;
    return add_attributes(tree, element, attributes, count);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space,
                     int space_count, const xmlChar **spaces, int attribute_count, int defaulted,
                     const xmlChar **attributes) {
    (void)prefix, (void)space, (void)space_count, (void)spaces, (void)defaulted;
    builder *tree = data;
    const csk_status status = tree->status == CSK_OK
                                  ? add_element(tree, name, attributes, (size_t)attribute_count)
                                  : tree->status;
    if (status != CSK_OK)
        stop(tree, status);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space) {
    (void)name, (void)prefix, (void)space;
    builder *tree = data;
    tree->depth -= tree->status == CSK_OK;
}

static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id,
                      xmlChar *content) { /* NOLINT(readability-non-const-parameter): libxml2's */
    (void)type, (void)public_id, (void)system_id, (void)content;
    builder *tree = data;
    stop(tree, tree->status != CSK_OK
                   ? tree->status
                   : CSK_ERROR(tree->context, tag_position(tree),
                               "XML entities are not supported, and this file declares \"%s\"",
                               (const char *)name));
}

static csk_status report(builder *tree, const xmlError *error) {
    if (error->code == XML_ERR_NO_MEMORY || !error->message)
        return CSK_NO_MEMORY;
    if (error->code == XML_NS_ERR_UNDEFINED_NAMESPACE) {
        if (!tree->warned)
            CSK_WARN(tree->context, "undeclared-prefix", tag_position(tree),
                     "the namespace prefix \"%s\" is not declared", error->str1 ? error->str1 : "");
        tree->warned = true;
        return CSK_OK;
    }
    if (error->code == XML_WAR_NS_URI ||
        (error->level == XML_ERR_WARNING && error->code != XML_WAR_UNDECLARED_ENTITY))
        return CSK_OK;
    const csk_text message = {error->message, strcspn(error->message, "\n")};
    return CSK_ERROR(tree->context,
                     csk_source_line_position(tree->context, tree->source, (size_t)error->line),
                     "malformed XML: %.*s", CSK_SHOW(message));
}

/* Stopping from in here is not safe, so the next element does it. */
#if LIBXML_VERSION >= 21200
static void on_error(void *data, const xmlError *error) {
#else
static void on_error(void *data, xmlError *error) {
#endif
    builder *tree = data;
    if (tree && tree->status == CSK_OK)
        tree->status = report(tree, error);
}

/* With no handler that records an entity or loads a DTD, NOENT decodes only the likes of &amp;. */
static csk_status run_parser(builder *tree) {
    *tree->parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                         .startElementNs = on_start,
                                         .endElementNs = on_end,
                                         .entityDecl = on_entity,
                                         .serror = on_error};
    tree->parser->userData = tree;
    (void)xmlCtxtUseOptions(tree->parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE |
                                              XML_PARSE_IGNORE_ENC);
    (void)xmlParseDocument(tree->parser);
    return tree->status == CSK_OK && !tree->parser->wellFormed ? CSK_NO_MEMORY : tree->status;
}

csk_status csk_xml_parse(csk_context *context, const csk_source *source, csk_arena *arena,
                         const csk_element **out) {
    builder tree = {.context = context, .source = source, .arena = arena, .link = {out}};
    *out = NULL;
    if (source->text.length == 0)
        return CSK_ERROR(context, source->start, "malformed XML: the file is empty");
    xmlInitParser();
    tree.parser = xmlCreateMemoryParserCtxt(source->text.bytes, (int)source->text.length);
    CSK_NEED(tree.parser);
    const csk_status status = run_parser(&tree);
    xmlFreeDoc(tree.parser->myDoc);
    xmlFreeParserCtxt(tree.parser);
    return status == CSK_OK && !*out ? CSK_NO_MEMORY : status;
}
