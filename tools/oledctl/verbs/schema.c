/* schema: the command table as a JSON Schema. It gives the plain form of each value. */
#include <float.h>

#include "server/framer.h"
#include "verb.h"
#include "view/view.h"

static json_t *number_schema(const struct field *field)
{
	json_t *schema;

	if (field->max == DBL_MAX)
		return json_pack("{s:s}", "type", "number");
	schema = json_pack("{s:s, s:f, s:f}", "type", "number", "minimum", field->min, "maximum",
			   field->max);
	if (field->percent_of != PERCENT_NONE) {
		json_object_set_new(schema, "type", json_pack("[s,s]", "number", "string"));
		json_object_set_new(schema, "pattern", json_string("^-?[0-9]+([.][0-9]+)?%$"));
	}
	return schema;
}

static json_t *choice_schema(const struct field *field)
{
	json_t *choices = json_array();

	for (const char *const *choice = field->choices; *choice; choice++) {
		char *end;
		long number = strtol(*choice, &end, 10);

		json_array_append_new(choices, *end ? json_string(*choice) : json_integer(number));
	}
	return json_pack("{s:o}", "enum", choices);
}

/* The objects are all defined with the command "rows". */
static json_t *reference_to_object(const struct field *field)
{
	return json_pack("{s:s+}", "$ref", "#/$defs/rows/$defs/", field->name);
}

static json_t *type_schema(const struct field *field)
{
	switch (field->type) {
	case TYPE_EXTENT:
		return json_pack("{s:[o,{s:n}]}", "anyOf", number_schema(field), "const");
	case TYPE_SIZE:
		return json_pack("{s:[o,{s:s}]}", "anyOf", number_schema(field), "const", "fit");
	case TYPE_SECONDS:
		return json_pack("{s:[o,{s:[i,n]}]}", "anyOf", number_schema(field), "enum", 0);
	case TYPE_BOOLEAN:
		return json_pack("{s:s}", "type", "boolean");
	case TYPE_TEXT:
		return json_pack("{s:[s,s]}", "type", "string", "number");
	case TYPE_NAME:
		return json_pack("{s:s, s:i, s:i}", "type", "string", "minLength", 1, "maxLength",
				 NAME_MAX_BYTES);
	case TYPE_CHOICE:
		return choice_schema(field);
	case TYPE_CHOICES:
		return json_pack("{s:s, s:o}", "type", "array", "items", choice_schema(field));
	case TYPE_NUMBERS:
		return json_pack("{s:s, s:o}", "type", "array", "items", number_schema(field));
	case TYPE_TEXTS:
		return json_pack("{s:s, s:i, s:i, s:{s:[s,s]}}", "type", "array", "minItems", 1,
				 "maxItems", VIEW_MAX_ROWS, "items", "type", "string", "number");
	case TYPE_ROWS:
		return json_pack("{s:s, s:i, s:{s:[{s:[s,s]},{s:s}]}}", "type", "array", "maxItems",
				 VIEW_MAX_ROWS, "items", "anyOf", "type", "string", "number",
				 "$ref", "#/$defs/rows/$defs/row");
	case TYPE_OBJECT:
		return reference_to_object(field);
	case TYPE_POINTS:
		return json_pack("{s:s, s:i, s:{s:s, s:i, s:i, s:o}}", "type", "array", "minItems",
				 1, "items", "type", "array", "minItems", 2, "maxItems", 2, "items",
				 number_schema(field));
	default:
		return number_schema(field);
	}
}

static json_t *object_schema(const struct command *command, json_t *properties, json_t *required)
{
	for (const uint8_t *id = command->fields; *id != FIELD_NONE; id++) {
		json_t *schema = type_schema(&fields[*id]);

		if (fields[*id].type == TYPE_TEXT && fields[*id].object)
			schema = json_pack("{s:[o,o]}", "anyOf", schema,
					   reference_to_object(&fields[*id]));
		if (fields[*id].may_be_null)
			schema = json_pack("{s:[o,{s:n}]}", "anyOf", schema, "const");
		json_object_set_new(schema, "description", json_string(fields[*id].help));
		json_object_set_new(properties, fields[*id].name, schema);
		if (command_requires(command, *id))
			json_array_append_new(required, json_string(fields[*id].name));
	}
	return json_pack("{s:s, s:s, s:o, s:o, s:b}", "description", command->help, "type",
			 "object", "properties", properties, "required", required,
			 "additionalProperties", false);
}

static json_t *command_schema(const struct command *command)
{
	json_t *properties = json_pack("{s:{s:s}, s:{s:[s,s]}}", "cmd", "const", command->name,
				       "id", "type", "string", "number");
	json_t *schema = object_schema(command, properties, json_pack("[s]", "cmd"));

	if (command_field(command, "rows") == FIELD_ROWS)
		json_object_set_new(
			schema, "$defs",
			json_pack("{s:o, s:o, s:o}", "row",
				  object_schema(&row_object, json_object(), json_array()), "aside",
				  object_schema(&aside_object, json_object(), json_array()),
				  "picture",
				  object_schema(&picture_object, json_object(), json_array())));
	if (command_field(command, "qr") == FIELD_QR)
		json_object_set_new(
			schema, "anyOf",
			json_pack("[{s:[s]},{s:[s]}]", "required", "text", "required", "qr"));
	if (command_field(command, "row") == FIELD_ROW)
		json_object_set_new(schema, "anyOf",
				    json_pack("[{s:[s]},{s:[s]},{s:[s]}]", "required", "row",
					      "required", "title", "required", "aside"));
	return schema;
}

static int print_schema(struct run *run)
{
	json_t *definitions = json_object(), *requests = json_array(), *batchable = json_array();
	CLEANUP(json_decrefp) json_t *schema = NULL;

	(void)run;
	for (const struct command *command = commands; command->name; command++) {
		json_t *reference = json_pack("{s:s+}", "$ref", "#/$defs/", command->name);

		json_object_set_new(definitions, command->name, command_schema(command));
		json_array_append_new(requests, reference);
		if (!command->alone)
			json_array_append(batchable, reference);
	}
	json_array_append_new(requests,
			      json_pack("{s:s, s:i, s:{s:o}}", "type", "array", "maxItems",
					BATCH_MAX_COMMANDS, "items", "anyOf", batchable));
	schema = json_pack("{s:s, s:s, s:o, s:o}", "$schema",
			   "https://json-schema.org/draft/2020-12/schema", "title",
			   "A request to oleddisplayd", "anyOf", requests, "$defs", definitions);
	json_dumpf(schema, stdout, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
	putchar('\n');
	return 0;
}

const struct verb schema_verb = {
	.name = "schema",
	.help = "Print the JSON Schema of the requests.",
	.run = print_schema,
};
